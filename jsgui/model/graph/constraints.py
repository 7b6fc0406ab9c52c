"""What a schedule must keep to beyond its mixed graph, and how it is judged."""

from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from jsgui.model.graph.mixed_graph import Ints, MixedGraph

Fit = Callable[[int, int, int], int]
"""From a machine, a wished start and a duration to the first start that meets no downtime."""


class Constraints(NamedTuple):
    """Flat arrays of ticks with no names in them, like the graph that they go with."""

    summed: bool
    """The value is the sum of weight * max(0, end - due) over the jobs, and not the makespan.

    With every due date at 0, that is the weighted completion time.
    """
    base: int
    """What work outside the graph contributes: a floor to the makespan, or a part of the sum."""
    release: Ints
    due: Ints
    weight: Ints
    down_first: Ints
    """Machine ``m`` has the windows from ``down_first[m]`` up to ``down_first[m + 1]``."""
    down_start: Ints
    """A machine's windows are in order, and do not touch."""
    down_end: Ints

    @property
    def is_plain(self) -> bool:
        """The textbook problem, in which the graph says everything."""
        return not (self.summed or self.base or len(self.down_start) or self.release.any())

    def windows(self, machine: int) -> list[tuple[int, int]]:
        own = slice(self.down_first[machine], self.down_first[machine + 1])
        return list(zip(self.down_start[own].tolist(), self.down_end[own].tolist(), strict=True))

    def value(self, graph: MixedGraph, starts: Ints) -> int:
        finals = graph.first[1:] - 1
        return self.value_of(starts[finals] + graph.duration[finals])

    def value_of(self, ends: Ints) -> int:
        """``ends`` are the jobs' completions."""
        if self.summed:
            return self.base + int(self.weight @ np.maximum(0, ends - self.due))
        return int(ends.max(initial=self.base))

    def horizon(self, graph: MixedGraph) -> int:
        """No schedule ends later unless it waits for nothing."""
        end = int(self.release.max(initial=0) + graph.duration.sum())
        longest = int(graph.duration.max(initial=0))
        for start, stop in sorted(
            zip(self.down_start.tolist(), self.down_end.tolist(), strict=True)
        ):
            if start < end:
                end += stop - start + longest
        return end

    def latest_ends(self, graph: MixedGraph, starts: Ints) -> Ints:
        """By vertex, in ``starts`` and in any better schedule that waits for nothing."""
        best = self.value(graph, starts)
        if not self.summed:
            return best - graph.tail
        horizon = max(self.horizon(graph), int((starts + graph.duration).max()))
        affordable = self.due + (best - self.base) // self.weight.clip(1)
        ends = np.where(self.weight > 0, np.minimum(affordable, horizon), horizon)
        return ends[graph.job] - graph.tail

    def fitter(self) -> Fit | None:
        """``None`` if there is no downtime."""
        first, starts, ends = (
            a.tolist() for a in (self.down_first, self.down_start, self.down_end)
        )

        def fit(machine: int, start: int, duration: int) -> int:
            stop = first[machine + 1]
            window = bisect_right(ends, start, first[machine], stop)
            while window < stop and starts[window] < start + duration:
                start, window = ends[window], window + 1
            return start

        return fit if starts else None


def plain_constraints(graph: MixedGraph) -> Constraints:
    release, due, weight = (np.zeros(graph.job_count, np.int64) for _ in range(3))
    starts, ends = np.zeros(0, np.int64), np.zeros(0, np.int64)
    return Constraints(
        False, 0, release, due, weight, np.zeros(graph.machine_count + 1, np.int64), starts, ends
    )
