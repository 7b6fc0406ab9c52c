"""The layouts with one row per job, and those with one or two columns per job."""

from collections.abc import Collection, Iterator
from functools import partial
from itertools import product

from jsgui.formats.findings import Findings
from jsgui.formats.options import PLANNING_ROLES, ImportOptions
from jsgui.formats.tables.cells.grid import Line
from jsgui.formats.tables.layouts.records import (
    Routes,
    StepRecord,
    blanked,
    data_lines,
    skip_line,
    timed_columns,
)
from jsgui.formats.tables.mapping.mapping import Mapped
from jsgui.formats.tables.titles.headers import read_title
from jsgui.formats.values.names import Names
from jsgui.formats.values.route_text import split_route, split_step, with_times
from jsgui.model.limits import check_size
from jsgui.model.words import quoted


def read_pairs(mapped: Mapped, options: ImportOptions, findings: Findings) -> Routes:
    table = mapped.table
    owners, steps = list(_jobs(mapped, [m for m, _ in mapped.pairs], options, findings)), []
    for (job, line), (column, time) in product(owners, mapped.pairs):
        unit = table.columns[time].title.unit if time < len(table.columns) else None
        if (machine := blanked(line.text(column))) or blanked(line.text(time)).strip("0"):
            steps.append(StepRecord(job, machine, (line.cell(time), unit), line, column, time))
    return Routes(steps, (table.grid, table.grid), mapped, owners)


def read_flow(mapped: Mapped, options: ImportOptions, findings: Findings) -> Routes:
    owners = list(_jobs(mapped, [m for m, _ in mapped.pairs], options, findings))
    steps = [step for job, line in owners for step in timed_columns(mapped, job, line)]
    return Routes(steps, (mapped.table.grid,) * 2, mapped, owners)


def read_machine_rows(mapped: Mapped, options: ImportOptions, findings: Findings) -> Routes:
    grid, column, steps = mapped.table.grid, mapped.pairs[0][0], list[StepRecord]()
    for line in data_lines(mapped, [], findings):
        machine = line.text(column)
        if not read_title(machine).tiers.keys().isdisjoint((*PLANNING_ROLES, "quantity")):
            cause = f"{quoted(machine)} is no machine. Put it in a table of orders"
            findings.problem(grid.place(line.number, column), cause)
        steps += (
            record._replace(job=record.machine, machine=machine, machine_column=column)
            for record in timed_columns(mapped, "", line)
            if record.machine not in options.skipped_jobs
        )
    return Routes(sorted(steps, key=lambda step: step.duration_column or 0), (grid, grid), mapped)


def read_across(mapped: Mapped, options: ImportOptions, findings: Findings) -> Routes:
    table, steps = mapped.table, []
    names = [line for line in table.grid.lines if line.number < table.header.number][-1]
    lines = list(data_lines(mapped, [machine for machine, _ in mapped.pairs], findings))
    for (column, time), line in product(mapped.pairs, lines):
        job, machine = names.text(column), blanked(line.text(column))
        if (machine or blanked(line.text(time))) and job not in options.skipped_jobs:
            typed = line.cell(time), table.columns[time].title.unit
            steps.append(StepRecord(job, machine, typed, line, column, time))
    return Routes(steps, (table.grid, table.grid), mapped)


def read_routes(mapped: Mapped, options: ImportOptions, findings: Findings) -> Routes:
    """A route stands in one cell, or in one for each step."""
    grid, times = mapped.table.grid, mapped.columns.get("duration")
    unit = mapped.profile("route" if times is None else "duration").title.unit
    columns = [column for column, _ in mapped.pairs] or [mapped.columns["route"]]
    split = split_step if mapped.pairs else split_route
    owners, steps, used_times = list(_jobs(mapped, columns, options, findings)), [], False
    for (job, line), route in product(owners, columns):
        with findings.at(partial(grid.place, line.number, route)):
            stops = split(blanked(line.text(route)))
            if stops and times is not None and not any(stop.duration for stop in stops):
                stops, used_times = with_times(stops, line.text(times)), True
            for machine, duration, is_choice in stops:
                typed = duration or (1.0 if options.unit else ""), unit
                steps.append(StepRecord(job, machine, typed, line, route, route, "", is_choice))
        check_size(operations=len(steps))
    used = {role: n for role, n in mapped.columns.items() if role != "duration" or used_times}
    return Routes(steps, (grid, grid), mapped._replace(columns=used), owners)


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
        elif not any(blanked(line.text(c)) for c in columns):
            findings.problem(place, f"{job} has no machine")
        else:
            seen[job] = line.number
            yield job, line
