"""Fitting steps into a plan whose other work keeps its machines and its order."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from jsgui.model.graph.mixed_graph import Floats, Ints
from jsgui.model.graph.placement import place
from jsgui.model.graph.problem import Problem, Solution

_MOST_GAPS = 400
"""A step that fits in none of so many goes to the end of its queue."""


class _Slot(NamedTuple):
    start: int
    end: int
    kind: int
    duration: int


class Draft:
    """A plan with some steps still missing. They have an infinite ``rank``."""

    def __init__(self, problem: Problem, solution: Solution, rank: Floats) -> None:
        self.problem, self.rank = problem, rank.copy()
        self.solution = Solution(solution.starts.copy(), solution.choices.copy())
        self._ends = problem.ends(solution, np.arange(len(rank)))
        self._queues: dict[int, list[_Slot]] = {}

    def copy(self) -> "Draft":
        return Draft(self.problem, self.solution, self.rank)

    def retimed(self) -> "Draft":
        """Every step as early as its place in the order allows."""
        placed, order = np.isfinite(self.rank), self.problem.in_order(self.rank)
        solution = self.problem.timed(order[placed[order]], self.solution.choices)
        return Draft(self.problem, solution, np.where(placed, solution.starts, np.inf))

    def cost(self) -> tuple[int, int]:
        """Of two plans with one value, that in which jobs finish sooner costs less."""
        return self.problem.value(self.solution), int(self.problem.completions(self.solution).sum())

    def add(self, vertices: Sequence[int], push_from: int | None = None) -> None:
        """Into gaps, which delays nothing. With ``push_from``, ahead of what starts after it."""
        plant, (starts, choices) = self.problem.views, self.solution
        for vertex in vertices:
            before = (int(self._ends[v]) + plant.wait[v] for v in self.problem.predecessors[vertex])
            ready = max(plant.release[vertex], push_from or 0, *before)
            own = range(plant.choice_first[vertex], plant.choice_first[vertex + 1])
            end, start, at, choice = min(
                (*self._opening(choice, ready, push_from is not None), choice) for choice in own
            )
            queue = self._queue(plant.choice_machine[choice])
            self.rank[vertex] = min([start, *(slot.start for slot in queue[at : at + 1])]) - 0.5
            starts[vertex], self._ends[vertex], choices[vertex] = start, end, choice
            slot = _Slot(start, end, plant.choice_kind[choice], plant.choice_duration[choice])
            queue.insert(at, slot)

    def _opening(self, choice: int, ready: int, push: bool) -> tuple[int, int, int]:
        """The end, the start and the place in the queue."""
        plant, times = self.problem.views, self.problem.views.times
        machine, kind = plant.choice_machine[choice], plant.choice_kind[choice]
        queue, duration = self._queue(machine), plant.choice_duration[choice]
        first = bisect_left(queue, ready, key=lambda slot: slot.start)
        for at in [first] if push else _gaps(queue, first, duration):
            free, last = times.first_free[machine], times.first_kind[machine]
            if at:
                free, last = queue[at - 1].end, queue[at - 1].kind
            start, end = place(times, machine, free, last, ready, kind, duration)
            if push or at == len(queue):
                break
            due, _, its_kind, length = queue[at]
            if place(times, machine, end, kind, due, its_kind, length)[0] == due:
                break
        return end, start, at

    def _queue(self, machine: int) -> list[_Slot]:
        if machine not in self._queues:
            plant, (starts, choices) = self.problem.plant, self.solution
            own: Ints = np.flatnonzero(
                (plant.choice_machine[choices] == machine) & np.isfinite(self.rank)
            )
            kinds, durations = plant.choice_kind[choices[own]], plant.choice_duration[choices[own]]
            columns = (a.tolist() for a in (starts[own], self._ends[own], kinds, durations))
            self._queues[machine] = sorted(map(_Slot, *columns))
        return self._queues[machine]


def _gaps(queue: list[_Slot], first: int, duration: int) -> Iterator[int]:
    for at in range(first, min(len(queue), first + _MOST_GAPS)):
        if not at or queue[at].start - queue[at - 1].end >= duration:
            yield at
    yield len(queue)
