"""From the steps that a layout finds in its cells to a shop. All layouts end here."""

import re
from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from jsgui.formats.findings import ALTERNATIVES, FileError, Findings
from jsgui.formats.options import ImportOptions
from jsgui.formats.tables.cells.grid import Grid
from jsgui.formats.values.durations import Durations, Typed
from jsgui.formats.values.names import Names
from jsgui.model.errors import InputError
from jsgui.model.limits import MAX_OPERATIONS, check_size
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job
from jsgui.model.shop.step import Operation
from jsgui.model.words import quoted

_NUMBERED = re.compile(r"(\D{0,12}?)([0-9]{1,9})")
_CERTAIN_LIST = re.compile(r"^[\[{].*\w[ ,;]+\w.*[\]}]$|\||\s(or|ou|oder)\s")


class RawStep(NamedTuple):
    job: str
    machine: str
    duration: Typed
    line: int
    machine_column: int
    duration_column: int | None


def build_shop(
    found: Iterable[RawStep],
    grids: tuple[Grid, Grid],
    name: str,
    options: ImportOptions,
    findings: Findings,
    exact: bool = False,
) -> Instance:
    """``found`` is in route order. ``grids`` hold its machines and its durations.

    ``exact`` takes names as they stand, for a file that jsgui wrote.
    """
    steps: list[RawStep] = []
    for step in found:
        steps.append(step)
        if len(steps) > MAX_OPERATIONS:
            check_size(operations=len(steps))
    machine_grid, time_grid = grids
    firsts = {step.duration: step for step in reversed(steps)}
    places = {
        typed: partial(time_grid.place, step.line, step.duration_column)
        for typed, step in sorted(firsts.items(), key=lambda item: item[1].line)
    }
    durations = Durations(dict(places), time_grid.delimiter, options, findings)
    machine_name = Names(findings, exact)
    machines = dict.fromkeys(machine_name(step.machine) for step in steps if step.machine)
    several = set() if exact else {text for text in machines if _lists_machines(text, machines)}

    routes: dict[str, list[Operation]] = {}
    for step in steps:
        machine = machine_name(step.machine)
        if not machine or machine in several:
            cause = f"{quoted(machine)} lists several machines for one step; {ALTERNATIVES}"
            place = machine_grid.place(step.line, step.machine_column)
            findings.problem(place, cause if machine else "there is no machine")
        try:
            routes.setdefault(step.job, []).append(
                Operation(machine, durations.value(step.duration))
            )
        except InputError as error:
            findings.problem(time_grid.place(step.line, step.duration_column), str(error))
    findings.raise_problems()
    if not steps:
        raise FileError("the table has a header but no operations")
    jobs = (Job(job, route) for job, route in routes.items())
    return Instance(jobs, _in_natural_order(list(machines)), name=name, time_unit=durations.unit)


def _lists_machines(text: str, machines: dict[str, None]) -> bool:
    """``Saw/Mill`` is a list if its parts are machines, and else one machine with such a name."""
    parts = [part.strip() for part in re.split(r"[/,;+]", text.strip("()"))]
    numbered = [_NUMBERED.fullmatch(part) for part in parts]
    alike = all(numbered) and len({match[1] for match in numbered if match}) == 1
    known = all(part in machines for part in parts)
    return bool(_CERTAIN_LIST.search(text[:200])) or (len(parts) > 1 and (alike or known))


def _in_natural_order(machines: list[str]) -> list[str]:
    """M1, M2, M10 if they are all of that kind, and else as they came."""
    matches = [match for match in map(_NUMBERED.fullmatch, machines) if match]
    if len(matches) == len(machines) and len({match[1] for match in matches}) == 1:
        return [match[0] for match in sorted(matches, key=lambda match: int(match[2]))]
    return machines
