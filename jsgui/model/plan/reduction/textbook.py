"""The reduction of a shop that has only routes, releases, downtime and pins."""

import math

import numpy as np

from jsgui.model.graph.constraints import Constraints
from jsgui.model.graph.machine_orders import earliest_starts
from jsgui.model.graph.mixed_graph import Ints, build_graph
from jsgui.model.graph.problem import Problem, Solution, only_solution
from jsgui.model.plan.reduction.base import MAX_VALUE, Reduction
from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.instance import Instance


class TextbookReduction(Reduction):
    """Leaves out pinned and empty operations, and divides all times by their common factor.

    Pinned work becomes downtime for its machine and a release for the rest of its job. Methods can
    count on positive durations, which their tests against cycles need. A shop whose durations are
    all equal becomes a unit-time one.
    """

    def __init__(self, shop: Instance, objective: str = "makespan") -> None:
        super().__init__(shop, objective)
        self._full = full = shop.graph
        self.kept = np.flatnonzero((full.duration > 0) & ~shop.pinned)
        self._fixed = self._fixed_starts()
        lengths = np.bincount(full.job[self.kept], minlength=full.job_count)
        live = lengths > 0
        release = self._fixed[self.kept[np.cumsum(lengths[live]) - lengths[live]]]
        base = self._base((self._fixed + full.duration)[full.first[1:] - 1], ~live)
        down_first, starts, ends = self._windows()
        times = (full.duration[self.kept], release, self._due[live], starts, ends)
        self.factor = math.gcd(int(np.gcd.reduce(np.concatenate(times))), base) or 1
        duration, release, due, starts, ends = (array // self.factor for array in times)
        self.problem = Problem(
            build_graph(lengths[live], full.machine[self.kept], duration, full.machine_count),
            Constraints(
                self._summed,
                base // self.factor,
                release,
                due,
                self._weight[live],
                down_first,
                starts,
                ends,
            ),
        )

    def solution(self, schedule: Schedule) -> Solution:
        graph, constraints = self.problem.graph, self.problem.constraints
        return only_solution(earliest_starts(graph, schedule.starts[self.kept], constraints))

    def schedule(self, solution: Solution) -> Schedule:
        """An empty operation takes place as soon as its job gets there."""
        full, expanded = self._full, self._fixed.copy()
        expanded[self.kept] = solution.starts * self.factor
        empty = (full.duration == 0) & (full.steps() > 0) & ~self._shop.pinned
        for vertex in np.flatnonzero(empty).tolist():
            ready = expanded[vertex - 1] + full.duration[vertex - 1]
            expanded[vertex] = max(ready, expanded[vertex])
        return Schedule(self._shop, expanded)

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
