"""Opening a file by its content, whatever its suffix."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from jsgui.formats.contents import Contents, Entry
from jsgui.formats.findings import FileError, Findings, naming
from jsgui.formats.options import ImportOptions
from jsgui.formats.project import FORMAT, SUFFIX
from jsgui.formats.project import reading as project_file
from jsgui.formats.tables.cells import delimited, workbook
from jsgui.formats.tables.cells.grid import Grid
from jsgui.formats.tables.columns import Table
from jsgui.formats.tables.downtime import is_downtime_table, with_downtime
from jsgui.formats.tables.sheets import find_shops
from jsgui.formats.text import json_layout, lekin, orlibrary, standard, taillard
from jsgui.formats.values.decoding import decode
from jsgui.model.garbage_collection import no_collections
from jsgui.model.limits import MAX_FILE_BYTES
from jsgui.model.shop.instance import Instance

# In the order in which they are tried. Each finds no entries in text that is not of its kind.
MARKED_FORMATS: dict[str, Callable[[str, str], list[Entry]]] = {
    FORMAT: project_file.find,
    "JSON": json_layout.find,
    "Taillard": taillard.find,
    "OR-Library collection": orlibrary.find,
}


def read(
    path: str | os.PathLike[str],
    instance: str | int | None = None,
    *,
    unit: bool = False,
    options: ImportOptions | None = None,
) -> Instance:
    """The shop in a file. ``instance`` picks one of several, by name or by number from 1."""
    options = options or ImportOptions()
    return scan(Path(path), replace(options, unit=unit or options.unit)).open(instance).instance


def scan(path: Path, options: ImportOptions | None = None) -> Contents:
    options, findings = options or ImportOptions(), Findings()
    name = os.fsencode(path.stem).decode(errors="replace")
    with naming(str(path)), no_collections():
        data = read_bytes(path)
        try:
            if workbook.is_workbook(data):
                kind, entries = _table(workbook.read_grids(data, findings), name, options)
            else:
                text = decode(data, findings, options.encoding)
                kind, entries = _text(text, path, name, options, findings)
        except FileError:
            if path.suffix.lower() == SUFFIX and FORMAT.encode() not in data:
                raise FileError("this is no jsgui project, or a damaged one") from None
            raise
    return Contents(str(path), kind, entries, findings, options)


def read_cells(path: Path, encoding: str | None = None) -> list[Grid]:
    """A file's cells, with no attempt to understand them."""
    with naming(str(path)):
        data = read_bytes(path)
        if workbook.is_workbook(data):
            return workbook.read_grids(data, Findings())
        text = decode(data, Findings(), encoding)
        return [delimited.read_grid(text, delimited.sample_grid(text).delimiter)]


def read_downtime(path: Path, shop: Instance, options: ImportOptions) -> tuple[Instance, list[str]]:
    """The shop with the windows of a table of Machine, From and To added, and the notices."""
    findings = Findings()
    given = ImportOptions(decimal=options.decimal, date_order=options.date_order)
    with naming(str(path)):
        tables = [Table(grid, given) for grid in read_cells(path)]
        if not (found := [table for table in tables if is_downtime_table(table)]):
            raise tables[0].unclear("this is no table of downtime", "It needs Machine, From and To")
        return with_downtime(shop, found[0], findings), findings.notices


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            # Asked for the limit at once, Python would set that much aside for the smallest file.
            data = b"".join(file.read(2**20) for _ in range((MAX_FILE_BYTES >> 20) + 1))
    except OSError as error:
        raise FileError(f"the file cannot be read: {error.strerror}") from None
    if len(data) > MAX_FILE_BYTES:
        raise FileError(f"the file is over the limit of {MAX_FILE_BYTES >> 20} MB")
    return data


def _text(
    text: str, path: Path, name: str, options: ImportOptions, findings: Findings
) -> tuple[str, list[Entry]]:
    if not text or text.isspace():
        raise FileError("the file is empty")
    sample = delimited.sample_grid(text)
    if not options.maps_a_table:
        for kind, find in MARKED_FORMATS.items():
            if entries := find(text, name):
                return kind, entries
        if lekin.is_job_file(text):
            return "LEKIN", [lekin.entry(text, name, _machine_file(path, findings))]
        if lekin.is_machine_file(text):
            raise FileError("this is LEKIN's machine file. Open the .job file beside it")
        titled = Table(sample, replace(options, unit=False)).layout()
        if not titled and (entries := standard.find(text, name)):
            return "standard text", entries
        if not any(len(line.cells) > 1 for line in sample.lines):
            raise FileError(
                "line 1: expected the numbers of jobs and machines, or a table with a header such "
                "as Job, Step, Machine, Duration"
            )
    return _table([delimited.read_grid(text, sample.delimiter)], name, options)


def _table(grids: list[Grid], name: str, options: ImportOptions) -> tuple[str, list[Entry]]:
    layout, entries = find_shops(grids, name, options)
    return f"table, {layout}", entries


def _machine_file(path: Path, findings: Findings) -> tuple[str, str] | None:
    for beside in (path.with_suffix(".mch"), path.with_suffix(".MCH")):
        if beside.is_file() and beside != path:
            with naming(str(beside)):
                return beside.name, decode(read_bytes(beside), findings)
    return None
