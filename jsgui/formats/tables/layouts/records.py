"""What every layout hands on, and which lines of a table hold data."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from jsgui.formats.findings import Findings
from jsgui.formats.tables.cells.grid import Grid, Line
from jsgui.formats.tables.mapping.mapping import Mapped
from jsgui.formats.tables.titles.headers import is_total
from jsgui.formats.values.cell import DITTOS
from jsgui.formats.values.durations import Typed

Owners = Sequence[tuple[str, Line]]
"""Each line that was read, with its job."""


class StepRecord(NamedTuple):
    job: str
    machine: str
    duration: Typed
    line: Line
    machine_column: int | None
    duration_column: int | None
    number: str = ""
    is_choice: bool = False
    """It is another way to do the step before it."""


class Routes(NamedTuple):
    steps: list[StepRecord]
    """In route order."""
    grids: tuple[Grid, Grid]
    """Those that hold the machines and the durations."""
    mapped: Mapped | None = None
    owners: Owners = ()


def data_lines(
    mapped: Mapped, machine_columns: Collection[int], findings: Findings
) -> Iterator[Line]:
    """The body without totals and repeated headers."""
    grid, header = mapped.table.grid, mapped.table.header
    word = grid.line_word
    if header.cells and grid.lines[0].number < header.number and mapped.kind != "across":
        findings.leave_out(f"What is above the header in {word} {header.number} was skipped.")
    above, exact = header, mapped.is_export
    for line in mapped.table.body:
        if not (exact or DITTOS.isdisjoint(line.cells)):
            findings.notice("A ditto mark was read as the cell above it.")
            cells = (above.cell(n) if c in DITTOS else c for n, c in enumerate(line.cells))
            line = Line(line.number, list(cells))
        above = line
        if line.cells == header.cells:
            findings.leave_out("Repeats of the header were skipped.")
        elif not (mapped.is_export and line.text(1)) and _is_totals(line, machine_columns):
            findings.leave_out(f"The totals in {word} {line.number} were ignored.")
        elif header.cells and any(cell != "" for cell in line.cells[len(header.cells) :]):
            findings.problem(
                grid.place(line.number),
                f"it has more cells than the header; a {grid.delimiter!r} inside a cell, as in a "
                "decimal number, needs quotation marks around the cell",
            )
        else:
            yield line


def _is_totals(line: Line, machine_columns: Collection[int]) -> bool:
    """A job may be called Total, but then it has a machine."""
    for column in machine_columns:
        text = line.text(column)
        if text and not (is_total(text) and line.text(0) in ("", text) and " " not in text):
            return False
    return any(is_total(text) for text in line.texts())


def skip_line(grid: Grid, line: Line, findings: Findings) -> None:
    findings.leave_out(f"{grid.line_word.capitalize()} {line.number} has no operation.")


def blanked(text: str) -> str:
    """A dash pads a short route."""
    return "" if text in ("-", "–", "—") else text


def timed_columns(mapped: Mapped, job: str, line: Line) -> list[StepRecord]:
    """Where each column's title is a machine. A blank or a 0 is no visit."""
    records = []
    for column in (mapped.table.columns[number] for _, number in mapped.pairs):
        if blanked(line.text(at := column.number)).strip("0"):
            machine = re.sub(r"\s*[(\[].*", "", column.name) if column.title.unit else column.name
            records.append(
                StepRecord(job, machine, (line.cell(at), column.title.unit), line, at, at)
            )
    return records
