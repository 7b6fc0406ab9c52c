"""The layouts with one row per job, and the one with a pair of columns per job."""

import re
from collections.abc import Collection, Iterator
from functools import partial
from itertools import product

from jsgui.formats.findings import Findings
from jsgui.formats.options import ImportOptions
from jsgui.formats.tables.cells.grid import Line
from jsgui.formats.tables.layouts.records import Routes, StepRecord, data_lines, skip_line
from jsgui.formats.tables.mapping.mapping import Mapped
from jsgui.formats.tables.titles.headers import read_title
from jsgui.formats.values.names import Names
from jsgui.formats.values.route_text import split_route, with_times
from jsgui.model.limits import check_size


def read_pairs(mapped: Mapped, options: ImportOptions, findings: Findings) -> Routes:
    """In a flow shop a column's title is its machine, and a blank or a 0 is no visit."""
    table, flow = mapped.table, mapped.kind == "flow"
    owners, steps = list(_jobs(mapped, [m for m, _ in mapped.pairs], options, findings)), []
    for job, line in owners:
        for column, time in mapped.pairs:
            title = table.columns[time].title if time < len(table.columns) else read_title("")
            machine = _blanked(line.text(column)) * (not flow)
            if machine or _blanked(line.text(time)).strip("0"):
                machine = (
                    re.sub(r"\s*[(\[].*" * bool(title.unit), "", table.names[column])
                    if flow
                    else machine
                )
                steps.append(
                    StepRecord(job, machine, (line.cell(time), title.unit), line, column, time)
                )
    return Routes(steps, (table.grid, table.grid), mapped, owners)


def read_across(mapped: Mapped, options: ImportOptions, findings: Findings) -> Routes:
    table, steps = mapped.table, []
    names = [line for line in table.grid.lines if line.number < table.header.number][-1]
    lines = list(data_lines(mapped, [machine for machine, _ in mapped.pairs], findings))
    for (column, time), line in product(mapped.pairs, lines):
        job, machine = names.text(column), _blanked(line.text(column))
        if (machine or _blanked(line.text(time))) and job not in options.skipped_jobs:
            typed = line.cell(time), table.columns[time].title.unit
            steps.append(StepRecord(job, machine, typed, line, column, time))
    return Routes(steps, (table.grid, table.grid), mapped)


def read_routes(mapped: Mapped, options: ImportOptions, findings: Findings) -> Routes:
    grid, route, times = mapped.table.grid, mapped.columns["route"], mapped.columns.get("duration")
    unit = mapped.profile("route" if times is None else "duration").title.unit
    owners, steps, used_times = list(_jobs(mapped, [route], options, findings)), [], False
    for job, line in owners:
        with findings.at(partial(grid.place, line.number, route)):
            stops = split_route(line.text(route))
            if times is not None and not any(stop.duration for stop in stops):
                stops, used_times = with_times(stops, line.text(times)), True
            for machine, duration, is_choice in stops:
                typed = duration or (1.0 if options.unit else ""), unit
                steps.append(StepRecord(job, machine, typed, line, route, route, "", is_choice))
        check_size(operations=len(steps))
    used = {role: n for role, n in mapped.columns.items() if role != "duration" or used_times}
    return Routes(steps, (grid, grid), mapped._replace(columns=used), owners)


def _blanked(text: str) -> str:
    """A dash pads a short route."""
    return "" if text in ("-", "–", "—") else text


def _jobs(
    mapped: Mapped, columns: Collection[int], options: ImportOptions, findings: Findings
) -> Iterator[tuple[str, Line]]:
    grid, column = mapped.table.grid, mapped.columns.get("job")
    names = Names(findings)
    seen: dict[str, int] = {}
    for line in data_lines(mapped, [] if mapped.kind == "flow" else columns, findings):
        job = f"J{len(seen) + 1}" if column is None else names(line.text(column))
        place = grid.place(line.number, column)
        if sum(cell != "" for cell in line.cells) == 1 and not any(map(line.text, columns)):
            skip_line(grid, line, findings)
        elif not job:
            findings.problem(place, "there is no job")
        elif job in options.skipped_jobs:
            seen[job] = line.number
        elif job in seen:
            findings.problem(
                place,
                f"{job} is in {grid.line_word} {seen[job]} too. If each row is one step with "
                "alternative machines, give each of those a row, with one number in a column Step",
            )
        elif not any(_blanked(line.text(c)) for c in columns):
            findings.problem(place, f"{job} has no machine")
        else:
            seen[job] = line.number
            yield job, line
