"""A table of Machine, From and To. A work centre stands for all its machines."""

from dataclasses import replace
from functools import partial

from jsgui.formats.findings import Findings
from jsgui.formats.options import ImportOptions
from jsgui.formats.tables.cells.grid import Line
from jsgui.formats.tables.layouts.records import data_lines
from jsgui.formats.tables.mapping.mapping import Mapped
from jsgui.formats.values.durations import Typed
from jsgui.formats.values.moments import Moments
from jsgui.formats.values.names import Finder
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.machine import exact_downtime


def with_downtime(
    shop: Instance, mapped: Mapped, options: ImportOptions, findings: Findings
) -> Instance:
    grid, find = mapped.table.grid, Finder("machine", list(shop.places), "M")
    machine, first, last = (mapped.columns[role] for role in ("machine", "start", "end"))
    lines = list(data_lines(mapped, [machine], findings))

    def typed(line: Line, column: int) -> Typed:
        return line.cell(column), mapped.table.columns[column].title.unit

    cells = [(line, column) for line in lines for column in (first, last)]
    places = {typed(*cell): partial(grid.place, cell[0].number, cell[1]) for cell in cells}
    moments = Moments(places, shop, grid.delimiter, options, findings)
    windows, name = [], ""
    for line in lines:
        with findings.at(partial(grid.place, line.number)):
            name = find(line.text(machine) or name)
            start = moments.value(typed(line, first), "start", end=False)
            end = moments.value(typed(line, last), "end", end=True)
            dated = moments.is_date(typed(line, first))
            if dated and start <= end <= max(0, start):
                findings.notice(f"The downtime in {grid.place(line.number)} has no working time.")
                continue
            own = [name] if mapped.is_export else [shop.machines[m] for m in shop.places[name]]
            windows += [exact_downtime(m, max(0, start) if dated else start, end) for m in own]
    findings.raise_problems()
    known = set(shop.downtime)
    return replace(shop, downtime=(*shop.downtime, *(w for w in windows if w not in known)))
