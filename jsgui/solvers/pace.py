"""Cutting a kernel's work into slices, so that a run can be watched and stopped."""

import math
import time
from collections.abc import Iterator

from jsgui.solvers.run import Run

SLICE_SECONDS = 0.02
# Under an iteration budget a slice visits about this many vertices, whatever the clock says.
SLICE_VERTICES = 500_000


class Pace:
    """One worker's share of a run.

    Under an iteration budget the slices do not depend on the clock, so neither does anything
    that a method decides between them.
    """

    def __init__(self, run: Run, budget: int | None = None) -> None:
        self._run = run
        self._budget = budget or run.settings.iterations
        self._began = run.seconds
        self._size = max(1, SLICE_VERTICES // run.graph.vertex_count) if self._budget else 1
        self.done = 0

    @property
    def fraction(self) -> float:
        """How much of the budget is used: of iterations if there is one, else of time."""
        if self._budget:
            return self.done / self._budget
        used = self._run.seconds - self._began
        return used / max(used + self._run.seconds_left, 1e-9)

    @property
    def finished(self) -> bool:
        return self._run.over or self.done >= (self._budget or math.inf)

    def slices(self, total: float = math.inf) -> Iterator[int]:
        """Numbers of iterations to make, until they add up to ``total`` or the run is over."""
        end = min(self.done + total, self._budget or math.inf)
        while self.done < end and not self._run.over:
            size = int(min(self._size, end - self.done))
            self.done += size
            self._run.count(size)
            began = time.perf_counter()
            yield size
            if self._budget:
                self._run.budget_spent = self.fraction
            else:
                fitting = size * SLICE_SECONDS / max(time.perf_counter() - began, 1e-6)
                self._size = max(1, int(min(fitting, 4 * self._size)))
