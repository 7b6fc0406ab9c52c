"""A shop: named machines, and named jobs that are each a route of operations."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from itertools import count, filterfalse
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.model.errors import InputError
from jsgui.model.graph.mixed_graph import Ints, MixedGraph, build_graph
from jsgui.model.limits import check_size
from jsgui.model.shop.calendar import Calendar
from jsgui.model.shop.clock import Clock, iso_text, moment_text
from jsgui.model.shop.job import Job
from jsgui.model.times import Duration, Time, divided, exact_duration, format_time, whole_scale
from jsgui.model.words import counted


class Downtime(NamedTuple):
    """A machine cannot work from ``start`` up to ``end``."""

    machine: str
    start: Duration
    end: Duration


@dataclass(frozen=True, init=False)
class Instance:
    """An immutable shop, validated when it is built.

    ``machines`` defaults to those that the routes use, in order of first use. ``time_unit`` is a
    label such as ``"min"``. With ``unit_time`` every duration counts as 1, and the jobs keep their
    real durations for when it is switched off. Only pinned operations may start before
    ``frozen_until``. A ``calendar`` needs a ``time_unit`` such as min, 15 min, h or d.
    """

    jobs: tuple[Job, ...]
    machines: tuple[str, ...]
    name: str
    time_unit: str
    unit_time: bool
    downtime: tuple[Downtime, ...]
    frozen_until: Duration
    calendar: Calendar | None
    colours: Mapping[str, int] = field(compare=False)
    """Places in the charts' palette, by job. A job that has none takes the first that is free."""

    def __init__(
        self,
        jobs: Iterable[Job],
        machines: Iterable[str] | None = None,
        *,
        name: str = "Shop",
        time_unit: str = "",
        unit_time: bool = False,
        downtime: Iterable[tuple[str, Duration | float, Duration | float]] = (),
        frozen_until: Duration | float = 0,
        calendar: Calendar | None = None,
        colours: Mapping[str, int] | None = None,
    ) -> None:
        jobs = tuple(jobs)
        if machines is None:
            machines = dict.fromkeys(step.machine for job in jobs for step in job.operations)
        vars(self).update(
            jobs=jobs,
            machines=tuple(machines),
            name=name,
            time_unit=time_unit,
            unit_time=unit_time,
            downtime=tuple(exact_downtime(*window) for window in downtime),
            frozen_until=exact_duration(frozen_until, "frozen time"),
            calendar=calendar,
            colours=dict(colours or {}),
        )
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
        for window in self.downtime:
            if window.machine not in known:
                raise InputError(f"there is downtime for {window.machine}, but no such machine")
        _ = self.real_clock  # It refuses a time unit that a calendar cannot use.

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
    def job_colours(self) -> Ints:
        given = [self.colours.get(job.name) for job in self.jobs]
        free = filterfalse(set(given).__contains__, count())
        return np.array([next(free) if place is None else place for place in given], np.int64)

    def coloured_like(self, earlier: "Instance") -> "Instance":
        """So that a job keeps its colour when others are added, moved or deleted."""
        if list(self.job_numbers) == list(earlier.job_numbers):
            return self
        places = earlier.job_colours.tolist()
        return replace(self, colours=dict(zip(earlier.job_numbers, places, strict=True)))

    @cached_property
    def machine_numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.machines)}

    @cached_property
    def ticks_per_unit(self) -> int:
        """The power of ten that makes every duration and every given time whole."""
        if self.unit_time:
            return 1
        times = {step.duration for job in self.jobs for step in job.operations}
        times.update(time for job in self.jobs for time in (job.release, job.due or 0, *job.pins))
        times.update(time for _, start, end in self.downtime for time in (start, end))
        return whole_scale([*times, self.frozen_until])

    @cached_property
    def real_clock(self) -> Clock | None:
        """For reading dates, which mean the same in unit time."""
        return Clock(self.calendar, self.time_unit) if self.calendar else None

    @property
    def clock(self) -> Clock | None:
        """Colours have no dates, so unit time shows none."""
        return None if self.unit_time else self.real_clock

    @cached_property
    def has_due_dates(self) -> bool:
        return any(job.due is not None for job in self.jobs)

    @cached_property
    def pinned(self) -> NDArray[np.bool_]:
        """By vertex."""
        counts = np.array([len(job.pins) for job in self.jobs], np.int64)
        return self.graph.steps() < counts[self.graph.job]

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
        return divided(int(ticks), self.ticks_per_unit)

    def ticks(self, time: Duration, down: bool = False) -> int:
        """Exact, but in unit time, where a fraction is rounded to the safe side: up or ``down``."""
        return (math.floor if down else math.ceil)(time * self.ticks_per_unit)

    def amount(self, time: Time) -> str:
        """A length of time with its unit."""
        unit = "" if self.unit_time else self.time_unit
        return f"{format_time(time)} {'× ' * unit[:1].isdigit()}{unit}".rstrip()

    def when(self, time: Time | Duration, end: bool = False, iso: bool = False) -> str:
        """A point in time: its date if there is a calendar, and else its number."""
        if moment := self.clock and self.clock.moment(time, end):
            return iso_text(moment) if iso else moment_text(moment)
        return format_time(float(time) if isinstance(time, Decimal) else time)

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
        return ", ".join(counted(size, noun) for noun, size in sizes.items())

    def machine_of(self, vertex: int) -> str:
        return self.machines[int(self.graph.machine[vertex])]

    def describe(self, vertex: int) -> str:
        job, step = self.locate(vertex)
        return f"{self.jobs[job].name}, step {step + 1}"


def exact_downtime(machine: str, start: Duration | float, end: Duration | float) -> Downtime:
    window = Downtime(machine, exact_duration(start, "start"), exact_duration(end, "end"))
    if window.end <= window.start:
        raise InputError(f"the downtime of {machine} must end after it starts")
    return window


def _check_names(kind: str, names: Iterable[str]) -> None:
    for name, uses in Counter(names).items():
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"A {kind} needs a name")
        if uses > 1:
            raise InputError(f"There is already a {kind} named {name}")
