"""A table of Machine, From and To: a file of its own, or a sheet beside the routes."""

from dataclasses import replace
from functools import partial

from jsgui.formats.findings import Findings
from jsgui.formats.tables.cells.grid import Line
from jsgui.formats.tables.columns import Table
from jsgui.formats.tables.rows import data_lines
from jsgui.formats.values.durations import Typed
from jsgui.formats.values.moments import Moments
from jsgui.formats.values.names import Finder
from jsgui.model.errors import InputError
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.machine import exact_downtime

# Too short to be told from data in the other layouts, where they are no titles.
_SHORT_TITLES = {"start": ("de",), "end": ("à", "a")}


def is_downtime_table(table: Table) -> bool:
    """With a job in it, it would be a work list."""
    jobs = [tier for tier, _ in table.candidates("job") if tier < 3]
    timed = all(_column(table, role) is not None for role in ("start", "end"))
    return timed and not jobs and ("machine" in table.roles or bool(table.candidates("machine")))


def with_downtime(shop: Instance, table: Table, findings: Findings) -> Instance:
    grid, find = table.grid, Finder("machine", shop.machines, "M")
    machine, first, last = map(table.required, ("machine", "start", "end"))
    lines = list(data_lines(table, [machine], findings))

    def typed(line: Line, column: int) -> Typed:
        return line.cell(column), table.titles[column].unit

    cells = [(line, column) for line in lines for column in (first, last)]
    places = {typed(*cell): partial(grid.place, cell[0].number, cell[1]) for cell in cells}
    moments = Moments(places, shop, grid.delimiter, table.options, findings)
    windows, name = [], ""
    for line in lines:
        try:
            name = find(line.text(machine) or name)
            start = moments.value(typed(line, first), "start", end=False)
            end = moments.value(typed(line, last), "end", end=True)
            if not moments.is_date(typed(line, first)):
                windows.append(exact_downtime(name, start, end))
            elif start <= end <= max(0, start):
                findings.notice(f"The downtime in {grid.place(line.number)} has no working time.")
            else:
                windows.append(exact_downtime(name, max(0, start), end))
        except InputError as error:
            findings.problem(grid.place(line.number), str(error))
    findings.raise_problems()
    known = set(shop.downtime)
    return replace(
        shop, downtime=(*shop.downtime, *(window for window in windows if window not in known))
    )


def _column(table: Table, role: str) -> int | None:
    if table.column(role) is None:
        short = (
            c
            for c, name in enumerate(table.names)
            if name.casefold() in _SHORT_TITLES.get(role, ())
        )
        table.roles[role] = next(short, None)
    return table.roles[role]
