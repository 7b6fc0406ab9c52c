"""The layouts with one row per job: pairs of columns, and routes as text."""

import re
from collections.abc import Collection, Iterator

from jsgui.formats.findings import ALTERNATIVES, Findings
from jsgui.formats.tables.cells.grid import Line
from jsgui.formats.tables.columns import Table
from jsgui.formats.tables.layouts.steps import RawStep, build_shop
from jsgui.formats.tables.rows import account_for_columns, data_lines
from jsgui.formats.values.cell import Cell
from jsgui.formats.values.names import Names
from jsgui.model.errors import InputError
from jsgui.model.shop.instance import Instance
from jsgui.model.words import quoted

_BRACKETED = re.compile(r"[\[(]\s*([-−+]?[0-9.,][^\[\]()]{0,40})[\])](?!\s*[\[(])")
_ARROW = re.compile(r"-{1,2}>|=>|[→⟶⇒➔>;\n]|,(?![0-9])|(?<![0-9]),|\s[-–]\s")
_LEADING_ARROW = re.compile(r"^[\s\-–=>→⟶⇒➔;,|]+")
_WITH_COLON = re.compile(r"(.+?)\s*[:=]\s*(.*)|(.+?)\s+([0-9][0-9.,]*\s*(?:s|min|h))")


def read_pairs(table: Table, name: str, findings: Findings) -> Instance:
    job = table.column("job")
    pairs = table.pairs
    if not pairs and table.options.layout:  # With no titles to go by, they take turns.
        first = table.roles.get("machine") or (0 if job is None else job + 1)
        pairs = [(column, column + 1) for column in range(first, table.grid.width, 2)]
    account_for_columns(table, [job, *(column for pair in pairs for column in pair)], findings)
    steps = (
        RawStep(
            job,
            _blanked(line.text(machine)),
            (line.cell(time), table.title(time).unit),
            line.number,
            machine,
            time,
        )
        for job, line in _jobs(table, [machine for machine, _ in pairs], findings)
        for machine, time in pairs
        if _blanked(line.text(machine)) or _blanked(line.text(time)).strip("0")
    )
    return build_shop(steps, (table.grid, table.grid), name, table.options, findings)


def read_routes(table: Table, name: str, findings: Findings) -> Instance:
    route, job, times = table.required("route"), table.column("job"), table.column("duration")
    unit = table.title(route if times is None else times).unit
    used = [route, job]

    def steps() -> Iterator[RawStep]:
        for job, line in _jobs(table, [route], findings):
            try:
                found = split_route(line.text(route))
                if times is not None and not any(duration for _, duration in found):
                    found = _with_times(found, line.text(times))
                    used.append(times)
            except InputError as error:
                findings.problem(table.grid.place(line.number, route), str(error))
                continue
            for machine, duration in found:
                cell: Cell = duration or (1.0 if table.options.unit else "")
                yield RawStep(job, machine, (cell, unit), line.number, route, route)
        account_for_columns(table, set(used), findings)

    return build_shop(steps(), (table.grid, table.grid), name, table.options, findings)


def split_route(text: str) -> list[tuple[str, str]]:
    """``Saw[3] -> Mill (5), Drill: 2`` as machines and durations. A missing duration is empty."""
    pieces = _BRACKETED.split(text)
    steps: list[tuple[str, str]] = []
    for before, duration in zip(pieces[::2], [*pieces[1::2], None], strict=True):
        if steps and re.match(
            r"\s*(/|or\s|ou\s|oder\s|o\s)" + r"|\s*\|" * bool(_ARROW.search(text)), before
        ):
            raise InputError(f"{quoted(text)} lists several machines for one step; {ALTERNATIVES}")
        names = [name.strip() for name in _ARROW.split(_LEADING_ARROW.sub("", before))]
        last = names.pop() if duration is not None else None
        steps += [_unbracketed(name) for name in names if name.strip(".")]
        if last is not None:
            steps.append((last, duration or ""))
    return steps


def _unbracketed(text: str) -> tuple[str, str]:
    """``Mill 2`` is a machine's name, so a duration needs a colon or a unit."""
    match = _WITH_COLON.fullmatch(text) if len(text) < 200 else None
    return (match[1] or match[3], match[2] or match[4] or "") if match else (text, "")


def _with_times(steps: list[tuple[str, str]], text: str) -> list[tuple[str, str]]:
    for separator in (_ARROW, re.compile(r"[,;\s]+")):
        times = [time.strip() for time in separator.split(text.strip("[]()"))]
        if len(times) == len(steps):
            return [(machine, time) for (machine, _), time in zip(steps, times, strict=True)]
    raise InputError(f"the route has {len(steps)} steps, and its durations are {quoted(text)}")


def _blanked(text: str) -> str:
    """A dash pads a short route."""
    return "" if text in ("-", "–", "—") else text


def _jobs(table: Table, columns: Collection[int], findings: Findings) -> Iterator[tuple[str, Line]]:
    grid, column = table.grid, table.column("job")
    names = Names(findings)
    seen: dict[str, int] = {}
    for line in data_lines(table, columns, findings):
        job = f"J{len(seen) + 1}" if column is None else names(line.text(column))
        place = grid.place(line.number, column)
        if sum(cell != "" for cell in line.cells) == 1 and not any(map(line.text, columns)):
            findings.notice(f"{grid.line_word.capitalize()} {line.number} has no operation.")
        elif not job:
            findings.problem(place, "there is no job")
        elif job in seen:
            findings.problem(
                place,
                f"{job} is in {grid.line_word} {seen[job]} too. If each row is one step with a "
                f"choice of machines: {ALTERNATIVES}",
            )
        elif not any(_blanked(line.text(c)) for c in columns):
            findings.problem(place, f"{job} has no machine")
        else:
            seen[job] = line.number
            table.owners.append((job, line))
            yield job, line
