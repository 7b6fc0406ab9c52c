"""What the research layouts share: rows of numbers, and jobs and machines known by number."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from jsgui.formats.contents import Shop
from jsgui.formats.findings import FileError, Findings
from jsgui.formats.values.numbers import plain_duration, plain_number, whole_number
from jsgui.model.errors import InputError
from jsgui.model.limits import MAX_MACHINES, MAX_OPERATIONS, check_size
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job
from jsgui.model.times import Duration
from jsgui.model.words import quoted

NO_SETUPS = "setup times are read from tables, LEKIN and the flexible layout only"
_COMMENT = re.compile(r"#|//|^[%;]")
# Each operation takes two numbers, and so may the terminator of each route.
_MAX_WORDS = 4 * MAX_OPERATIONS + 1000


class Row(NamedTuple):
    line: int
    words: list[str]

    @property
    def place(self) -> str:
        return f"line {self.line}"

    @property
    def is_numeric(self) -> bool:
        return all(plain_number(word) is not None for word in self.words)


class Visit(NamedTuple):
    """A step as a file has it: where it stands, and its machine by number."""

    place: str
    machine: int
    duration: Duration


def word_rows(lines: Iterable[tuple[int, str]], most: int = _MAX_WORDS) -> Iterator[Row]:
    """The words of each line, without comments."""
    total = 0
    for number, line in lines:
        if words := _COMMENT.split(line, maxsplit=1)[0].split(maxsplit=most):
            total += len(words)
            if total > most:
                check_size(operations=total)
            yield Row(number, words)


def declared_size(header: Row) -> tuple[int, int]:
    """The numbers of jobs and machines, with which ``header`` begins."""
    sizes = [whole_number(word) for word in header.words[:2]]
    jobs, machines = (*sizes, None)[:2]
    if jobs is None or machines is None or jobs < 1 or machines < 1:
        found = quoted(" ".join(header.words))
        raise FileError(f"{header.place}: expected the numbers of jobs and machines, not {found}")
    if jobs > MAX_OPERATIONS or machines > MAX_MACHINES:
        raise FileError(
            f"{header.place}: the declared size, {jobs:,} jobs and {machines:,} machines, is over "
            f"the limit of {MAX_OPERATIONS:,} operations and {MAX_MACHINES:,} machines"
        )
    return jobs, machines


def read_step(place: str, machine: str, duration: str, findings: Findings) -> Visit | None:
    """``None`` if there is a problem, which goes to ``findings``."""
    try:
        number = whole_number(machine)
        if number is None or number < 0:
            raise InputError(f"{quoted(machine)} is not a machine number")
        return Visit(place, number, plain_duration(duration, findings))
    except InputError as error:
        findings.problem(place, str(error))
        return None


def machine_names(
    steps: Sequence[Visit], count: int, findings: Findings, usual: int = 0
) -> dict[int, str]:
    """Machines keep their numbers, which count from the ``usual`` one if they allow that."""
    used = {step.machine for step in steps}
    base = int(0 not in used and (count in used or usual == 1))
    if base and not usual:
        findings.notice("Machines are numbered from 1.")
    elif not base and 0 not in used:
        findings.notice("Machines were taken to be numbered from 0, so M0 has no work.")
    names = {number: f"M{number}" for number in range(base, base + count)}
    for step in (step for step in steps if step.machine not in names):
        findings.problem(
            step.place,
            f"there is no machine {step.machine}: {count} machines are declared, "
            f"numbered {base} to {base + count - 1}",
        )
    findings.raise_problems()
    return names


def numbered_shop(
    name: str, routes: list[list[Visit]], machine_count: int, findings: Findings
) -> Shop:
    """Jobs are named J1, J2 and so on."""
    names = machine_names([step for route in routes for step in route], machine_count, findings)
    jobs = (
        Job(f"J{number}", [(names[step.machine], step.duration) for step in route])
        for number, route in enumerate(routes, 1)
    )
    return Shop(Instance(jobs, names.values(), name=name))


def least_machine_count(steps: Iterable[Visit]) -> int:
    """For a file that declares none."""
    used = {step.machine for step in steps}
    check_size(machines=(count := max(used, default=0) + (0 in used)))
    return count
