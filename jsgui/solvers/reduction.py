"""The simplest graph that has the same schedules as a shop."""

import numpy as np

from jsgui.model.graph import Ints, MixedGraph, build_graph


class Reduction:
    """Leaves out operations of length 0, and divides the others by their common factor.

    Methods can then count on positive durations, which their tests against cycles need. A shop
    whose durations are all equal becomes a unit-time one.
    """

    def __init__(self, full: MixedGraph) -> None:
        self._full = full
        self._kept = np.flatnonzero(full.duration > 0)
        self.factor = int(np.gcd.reduce(full.duration[self._kept])) or 1
        lengths = np.bincount(full.job[self._kept])
        self.graph = build_graph(
            lengths[lengths > 0],
            full.machine[self._kept],
            full.duration[self._kept] // self.factor,
            full.machine_count,
        )

    def priorities(self, starts: Ints) -> Ints:
        """The shop's start times, as priorities for the reduced graph."""
        return starts[self._kept]

    def expand(self, starts: Ints) -> Ints:
        """The shop's start times. An empty operation takes place as soon as its job gets there."""
        full = self._full
        expanded = np.zeros(full.vertex_count, np.int64)
        expanded[self._kept] = starts * self.factor
        for vertex in np.flatnonzero((full.duration == 0) & (full.steps() > 0)).tolist():
            expanded[vertex] = expanded[vertex - 1] + full.duration[vertex - 1]
        return expanded
