"""Which lines of a table hold data, and what is left out of it."""

from collections.abc import Collection, Iterator

from jsgui.formats.findings import ALTERNATIVES, SETUPS, Findings
from jsgui.formats.tables.cells.grid import Line
from jsgui.formats.tables.columns import Table
from jsgui.formats.tables.job_columns import planning_columns
from jsgui.formats.tables.titles.headers import is_total
from jsgui.model.words import listed


def data_lines(
    table: Table, machine_columns: Collection[int], findings: Findings
) -> Iterator[Line]:
    """The body without totals and repeated headers."""
    grid, header = table.grid, table.header
    word, own_export = grid.line_word, table.is_own_export
    if header.cells and grid.lines[0].number < header.number:
        findings.leave_out(f"What is above the header in {word} {header.number} was skipped.")
    for line in table.body:
        if line.cells == header.cells:
            findings.leave_out("Repeats of the header were skipped.")
        elif not (own_export and line.text(1)) and _is_totals(line, machine_columns):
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


def account_for_columns(table: Table, used: Collection[int | None], findings: Findings) -> None:
    """Refuse the columns whose meaning would be lost, and name the others that are ignored."""
    used = {*used, *planning_columns(table).values()}
    ignored = [c for c in range(table.grid.width) if c not in used]
    ignored = [c for c in ignored if any(line.cell(c) != "" for line in table.body)]
    for column in ignored:
        tiers = table.title(column).tiers
        for role, cause, waiver in (
            ("setup", SETUPS, "duration"),
            ("alternative", ALTERNATIVES, "machine"),
        ):
            filled = (line for line in table.body if line.text(column).strip("0.,:- min"))
            if (
                role in tiers
                and waiver not in table.options.columns
                and (line := next(filled, None))
            ):
                findings.problem(
                    table.grid.place(line.number, column),
                    f"the column {table.label(column)} is filled in, but {cause}. Delete it, or "
                    f"choose the {waiver} column yourself to have it ignored",
                )
    if ignored:
        findings.leave_out(
            f"Columns that were ignored: {listed([table.label(c) for c in ignored])}."
        )
