"""A schedule: a shop and a start time for each of its operations."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple, final

import numpy as np
from numpy.typing import ArrayLike

from jsgui.model.errors import InputError
from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.shop.instance import Instance
from jsgui.model.times import Time, divided, whole_scale


class ScheduledOperation(NamedTuple):
    """One line of a schedule, in the shop's own unit. Steps count from 1."""

    job: str
    step: int
    machine: str
    start: Time
    end: Time


class ScheduledJob(NamedTuple):
    """``lateness`` is negative for a job that is early, and ``None`` with no due date."""

    job: str
    completion: Time
    lateness: Time | None


@final
class Schedule:
    """``starts`` holds ticks, in job order and then route order. It need not be feasible."""

    def __init__(self, instance: Instance, starts: ArrayLike) -> None:
        self.instance = instance
        self.starts: Ints = np.array(starts, dtype=np.int64)
        self.starts.flags.writeable = False
        if self.starts.shape != (instance.operation_count,):
            raise InputError(
                f"{self.starts.size} start times for {instance.operation_count} operations"
            )

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Schedule)
            and np.array_equal(self.starts, other.starts)
            and self.instance == other.instance
        )

    def __repr__(self) -> str:
        return f"<Schedule of {self.instance.name!r}: makespan {self.makespan}>"

    @cached_property
    def ends(self) -> Ints:
        """End times in ticks. In unit time these are the colours."""
        return self.starts + self.instance.graph.duration

    @cached_property
    def last_tick(self) -> int:
        return int(self.ends.max(initial=0))

    @property
    def makespan(self) -> Time:
        return self.instance.time(self.last_tick)

    @cached_property
    def completions(self) -> Ints:
        """By job, in ticks."""
        return self.ends[self.instance.graph.first[1:] - 1]

    @cached_property
    def lateness(self) -> list[int | None]:
        """By job, in ticks. Negative if it is early, and ``None`` if it has no due date."""
        shop = self.instance
        return [
            None if job.due is None else end - shop.ticks(job.due, down=True)
            for job, end in zip(shop.jobs, self.completions.tolist(), strict=True)
        ]

    @property
    def late_count(self) -> int:
        return sum(1 for lateness in self.lateness if lateness and lateness > 0)

    def jobs(self) -> Iterator[ScheduledJob]:
        time = self.instance.time
        for job, end, late in zip(
            self.instance.jobs, self.completions.tolist(), self.lateness, strict=True
        ):
            yield ScheduledJob(job.name, time(end), None if late is None else time(late))

    def value(self, objective: str) -> Time:
        """The ``makespan``, the total weighted ``tardiness`` or weighted ``completion`` time."""
        if objective == "makespan":
            return self.makespan
        tardiness = [max(0, late or 0) for late in self.lateness]
        times = {"tardiness": tardiness, "completion": self.completions.tolist()}[objective]
        weights = [job.weight for job in self.instance.jobs]
        scale = whole_scale(weights)
        total = sum(int(w * scale) * time for w, time in zip(weights, times, strict=True))
        return divided(total, scale * self.instance.ticks_per_unit)

    def operations(self) -> Iterator[ScheduledOperation]:
        time = self.instance.time
        spans = zip(self.starts.tolist(), self.ends.tolist(), strict=True)
        for job in self.instance.jobs:
            for step, operation in enumerate(job.operations, 1):
                start, end = next(spans)
                yield ScheduledOperation(job.name, step, operation.machine, time(start), time(end))

    def work_lists(self) -> dict[str, list[ScheduledOperation]]:
        """Each machine's operations in order of time. A machine with no work is left out."""
        lists: dict[str, list[ScheduledOperation]] = {name: [] for name in self.instance.machines}
        for operation in sorted(self.operations(), key=lambda row: (row.start, row.end)):
            lists[operation.machine].append(operation)
        return {name: work for name, work in lists.items() if work}
