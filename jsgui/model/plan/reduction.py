"""The simplest graph and constraints that have the same schedules as a shop."""

import math

import numpy as np

from jsgui.model.errors import UnsupportedError
from jsgui.model.graph.constraints import Constraints
from jsgui.model.graph.machine_orders import earliest_starts
from jsgui.model.graph.mixed_graph import Ints, build_graph
from jsgui.model.shop.instance import Instance
from jsgui.model.times import Time, divided, whole_scale

MAX_VALUE = 2**61


class Reduction:
    """Leaves out pinned and empty operations, and divides all times by their common factor.

    Pinned work becomes downtime for its machine and a release for the rest of its job. Methods can
    count on positive durations, which their tests against cycles need. A shop whose durations are
    all equal becomes a unit-time one.
    """

    def __init__(self, shop: Instance, objective: str = "makespan", factor: int = 0) -> None:
        self._shop, self._full = shop, shop.graph
        full = self._full
        self.kept = np.flatnonzero((full.duration > 0) & ~shop.pinned)
        self._fixed = self._fixed_starts()
        lengths = np.bincount(full.job[self.kept], minlength=full.job_count)
        live = lengths > 0
        release = self._fixed[self.kept[np.cumsum(lengths[live]) - lengths[live]]]
        due, weight, weight_scale = self._costs(objective)
        done = (self._fixed + full.duration)[full.first[1:] - 1][~live]
        summed = objective != "makespan"
        late = (done - due[~live]).clip(0).astype(object)
        base = int(late @ weight[~live].astype(object) if summed else done.max(initial=0))
        down_first, starts, ends = self._windows()
        times = (full.duration[self.kept], release, due[live], starts, ends)
        self.factor = factor or math.gcd(int(np.gcd.reduce(np.concatenate(times))), base) or 1
        duration, release, due, starts, ends = (array // self.factor for array in times)
        self.graph = build_graph(
            lengths[live], full.machine[self.kept], duration, full.machine_count
        )
        self.constraints = Constraints(
            summed, base // self.factor, release, due, weight[live], down_first, starts, ends
        )
        self._scale = shop.ticks_per_unit * weight_scale
        if summed and self.constraints.ceiling(self.graph) > MAX_VALUE:
            raise UnsupportedError(
                "the weighted sum is too large to compute exactly. Use smaller or rounder weights"
            )

    def value(self, reduced: int) -> Time:
        """A value of the objective, in the shop's own unit."""
        return divided(reduced * self.factor, self._scale)

    def retimed(self, priorities: Ints) -> Ints:
        """The reduced schedule that serves machines in this order of the shop's operations."""
        return earliest_starts(self.graph, priorities[self.kept], self.constraints)

    def expand(self, starts: Ints) -> Ints:
        """The shop's start times. An empty operation takes place as soon as its job gets there."""
        full, expanded = self._full, self._fixed.copy()
        expanded[self.kept] = starts * self.factor
        empty = (full.duration == 0) & (full.steps() > 0) & ~self._shop.pinned
        for vertex in np.flatnonzero(empty).tolist():
            ready = expanded[vertex - 1] + full.duration[vertex - 1]
            expanded[vertex] = max(ready, expanded[vertex])
        return expanded

    def _fixed_starts(self) -> Ints:
        """A pinned operation's start. For the others, when the job's free part may begin."""
        shop, full = self._shop, self._full
        pins = [shop.ticks(pin) for job in shop.jobs for pin in job.pins]
        ready = np.array(
            [shop.ticks(max(j.release, shop.frozen_until)) for j in shop.jobs], np.int64
        )
        np.maximum.at(
            ready, full.job[shop.pinned], np.array(pins, np.int64) + full.duration[shop.pinned]
        )
        starts: Ints = ready[full.job]
        starts[shop.pinned] = pins
        return starts

    def _costs(self, objective: str) -> tuple[Ints, Ints, int]:
        """Due dates, whole weights, and what the weights were multiplied by."""
        shop = self._shop
        due, weight = np.zeros((2, len(shop.jobs)), np.int64)
        if objective == "makespan":
            return due, weight, 1
        scale = whole_scale(job.weight for job in shop.jobs)
        for number, job in enumerate(shop.jobs):
            if objective == "completion":
                weight[number] = int(job.weight * scale)
            elif job.due is not None:
                due[number], weight[number] = (
                    shop.ticks(job.due, down=True),
                    int(job.weight * scale),
                )
        return due, weight, scale

    def _windows(self) -> tuple[Ints, Ints, Ints]:
        """Without those that no work can meet, and joined where no work fits between them."""
        shop, full, kept = self._shop, self._full, self.kept
        spans = [
            (shop.machine_numbers[machine], shop.ticks(start, down=True), shop.ticks(end))
            for machine, start, end in shop.downtime
        ]
        busy = np.flatnonzero(shop.pinned & (full.duration > 0))
        columns = full.machine[busy], self._fixed[busy], self._fixed[busy] + full.duration[busy]
        spans += zip(*(column.tolist() for column in columns), strict=True)
        soonest, shortest = np.full((2, full.machine_count), MAX_VALUE)
        np.minimum.at(soonest, full.machine[kept], self._fixed[kept])
        np.minimum.at(shortest, full.machine[kept], full.duration[kept])
        joined: list[list[int]] = []
        for machine, start, end in sorted(spans):
            if joined and joined[-1][0] == machine and start < joined[-1][2] + shortest[machine]:
                joined[-1][2] = max(joined[-1][2], end)
            elif end > soonest[machine]:
                joined.append([machine, start, end])
        machines, starts, ends = np.array(joined, np.int64).reshape(-1, 3).T
        return np.searchsorted(machines, np.arange(full.machine_count + 1)), starts, ends
