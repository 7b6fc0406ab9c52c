"""A shop: named machines, and named jobs that are each a route of operations."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from jsgui.model.errors import InputError
from jsgui.model.graph import MixedGraph, build_graph
from jsgui.model.limits import check_size
from jsgui.model.times import Duration, Time, decimal_places, exact_duration
from jsgui.model.words import counted


class Operation(NamedTuple):
    machine: str
    duration: Duration


@dataclass(frozen=True, init=False)
class Job:
    """A named route, such as ``Job("Shaft", [("Saw", 2), ("Lathe", 7.5)])``."""

    name: str
    operations: tuple[Operation, ...]

    def __init__(self, name: str, operations: Iterable[tuple[str, Duration | float]]) -> None:
        route = []
        for step, (machine, duration) in enumerate(operations, 1):
            try:
                route.append(Operation(machine, exact_duration(duration)))
            except InputError as error:
                raise InputError(f"Job {name}, step {step}: {error}") from None
        if not route:
            raise InputError(f"Job {name} has no steps")
        object.__setattr__(self, "name", name)
        object.__setattr__(self, "operations", tuple(route))


@dataclass(frozen=True, init=False)
class Instance:
    """An immutable shop, validated when it is built.

    ``machines`` defaults to those that the routes use, in order of first use. ``time_unit`` is a
    label such as ``"min"``. With ``unit_time`` every duration counts as 1, and the jobs keep their
    real durations for when it is switched off.
    """

    jobs: tuple[Job, ...]
    machines: tuple[str, ...]
    name: str
    time_unit: str
    unit_time: bool

    def __init__(
        self,
        jobs: Iterable[Job],
        machines: Iterable[str] | None = None,
        *,
        name: str = "Shop",
        time_unit: str = "",
        unit_time: bool = False,
    ) -> None:
        jobs = tuple(jobs)
        if machines is None:
            machines = dict.fromkeys(step.machine for job in jobs for step in job.operations)
        object.__setattr__(self, "jobs", jobs)
        object.__setattr__(self, "machines", tuple(machines))
        object.__setattr__(self, "name", name)
        object.__setattr__(self, "time_unit", time_unit)
        object.__setattr__(self, "unit_time", unit_time)
        self._validate()

    def _validate(self) -> None:
        check_size(self.operation_count, len(self.machines))
        _check_names("job", [job.name for job in self.jobs])
        _check_names("machine", self.machines)
        known = set(self.machines)
        for job in self.jobs:
            for step, (machine, _) in enumerate(job.operations, 1):
                if machine not in known:
                    raise InputError(f"Job {job.name}, step {step}: there is no machine {machine}")

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: {len(self.jobs)} jobs, {len(self.machines)} machines>"

    def with_unit_time(self, on: bool = True) -> "Instance":
        return self if on == self.unit_time else replace(self, unit_time=on)

    @cached_property
    def operation_count(self) -> int:
        return sum(len(job.operations) for job in self.jobs)

    @cached_property
    def job_numbers(self) -> dict[str, int]:
        return {job.name: number for number, job in enumerate(self.jobs)}

    @cached_property
    def machine_numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.machines)}

    @cached_property
    def ticks_per_unit(self) -> int:
        """The power of ten that makes every duration whole."""
        if self.unit_time:
            return 1
        durations = {step.duration for job in self.jobs for step in job.operations}
        return int(10 ** max(map(decimal_places, durations), default=0))

    @cached_property
    def graph(self) -> MixedGraph:
        steps = [step for job in self.jobs for step in job.operations]
        scale = self.ticks_per_unit
        return build_graph(
            [len(job.operations) for job in self.jobs],
            [self.machine_numbers[step.machine] for step in steps],
            [1 if self.unit_time else int(step.duration * scale) for step in steps],
            len(self.machines),
        )

    def time(self, ticks: int) -> Time:
        """``ticks`` in the shop's own unit."""
        whole, rest = divmod(int(ticks), self.ticks_per_unit)
        return int(ticks) / self.ticks_per_unit if rest else whole

    def locate(self, vertex: int) -> tuple[int, int]:
        """The job and the step of a vertex, both from 0."""
        job = int(self.graph.job[vertex])
        return job, int(vertex - self.graph.first[job])

    def size_text(self) -> str:
        sizes = {
            "job": len(self.jobs),
            "machine": len(self.machines),
            "operation": self.operation_count,
        }
        return ", ".join(counted(count, noun) for noun, count in sizes.items())

    def machine_of(self, vertex: int) -> str:
        return self.machines[int(self.graph.machine[vertex])]

    def describe(self, vertex: int) -> str:
        job, step = self.locate(vertex)
        return f"{self.jobs[job].name}, step {step + 1}"


def _check_names(kind: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"A {kind} needs a name")
        if count > 1:
            raise InputError(f"There is already a {kind} named {name}")
