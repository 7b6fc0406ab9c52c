"""Opening a file by its content, whatever its suffix."""

import os
from collections.abc import Callable
from pathlib import Path

from jsgui.formats.contents import Contents, Entry
from jsgui.formats.decoding import decode
from jsgui.formats.findings import FileError, Findings, naming
from jsgui.formats.tables import operations
from jsgui.formats.text import orlibrary, standard
from jsgui.model.instance import Instance
from jsgui.model.limits import MAX_FILE_BYTES

# In the order in which they are tried. Each finds no entries in text that is not of its kind.
TEXT_FORMATS: dict[str, Callable[[str, str], list[Entry]]] = {
    "OR-Library collection": orlibrary.find,
    "standard text": standard.find,
    "table, one row per operation": operations.find,
}


def read(
    path: str | os.PathLike[str], instance: str | int | None = None, *, unit: bool = False
) -> Instance:
    """The shop in a file. ``instance`` picks one of several, by name or by number from 1."""
    return scan(Path(path)).open(instance).instance.with_unit_time(unit)


def scan(path: Path) -> Contents:
    findings = Findings()
    with naming(str(path)):
        text = decode(read_bytes(path), findings)
        if not text.strip():
            raise FileError("the file is empty")
        for kind, find in TEXT_FORMATS.items():
            if entries := find(text, path.stem):
                return Contents(str(path), kind, entries, findings.notices)
        raise FileError(
            "line 1: expected the numbers of jobs and machines, or a table's header such as "
            "Job, Step, Machine, Duration"
        )


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise FileError(f"the file cannot be read: {error.strerror}") from None
    if len(data) > MAX_FILE_BYTES:
        raise FileError(f"the file is over the limit of {MAX_FILE_BYTES // 2**20} MB")
    return data
