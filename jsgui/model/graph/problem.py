"""All that a solver sees of a shop."""

import heapq
from functools import cached_property
from typing import NamedTuple

import numpy as np

from jsgui.model.graph.constraints import Constraints, plain_constraints
from jsgui.model.graph.mixed_graph import Floats, Ints, MixedGraph
from jsgui.model.graph.placement import end_of, place
from jsgui.model.graph.plant import DOWN, Plant, as_views, plain_plant, with_blocks


class Solution(NamedTuple):
    starts: Ints
    choices: Ints
    """By vertex: a number among all of the plant's choices."""


def only_solution(starts: Ints) -> Solution:
    """Of a problem in which each vertex has one choice."""
    return Solution(starts, np.arange(len(starts)))


class Problem:
    """With no ``plant`` of its own it is a textbook one, and its durations are positive.

    Otherwise the graph has each vertex on its quickest machine, and the plant's releases and
    blocks stand in for those of the constraints. A choice that takes no time is then alone on a
    machine of its own.
    """

    def __init__(
        self, graph: MixedGraph, constraints: Constraints | None = None, plant: Plant | None = None
    ) -> None:
        self.graph, self.constraints = graph, constraints or plain_constraints(graph)
        self.is_textbook = plant is None
        if plant is not None:
            self.plant = plant

    def __reduce__(self) -> tuple[object, ...]:
        """Without what is cached."""
        return Problem, (self.graph, self.constraints, None if self.is_textbook else self.plant)

    @cached_property
    def plant(self) -> Plant:
        """So that a method for any shop also serves a textbook one."""
        graph, constraints, plant = self.graph, self.constraints, plain_plant(self.graph)
        machines = range(graph.machine_count if len(constraints.down_start) else 0)
        blocks = [(m, *window, DOWN) for m in machines for window in constraints.windows(m)]
        release = constraints.release[graph.job]
        return plant._replace(release=release, times=with_blocks(plant.times, blocks))

    @cached_property
    def views(self) -> Plant:
        return as_views(self.plant)

    @property
    def is_plain(self) -> bool:
        """The graph says everything."""
        return self.is_textbook and self.constraints.is_plain

    @cached_property
    def finals(self) -> Ints:
        return self.graph.first[1:] - 1

    @cached_property
    def arcs(self) -> Ints:
        """A row for each arc of a route and each link."""
        sources = self.graph.arc_sources()
        return np.vstack([np.column_stack([sources, sources + 1]), self.plant.links()])

    @cached_property
    def successors(self) -> list[list[int]]:
        return self._neighbours(self.arcs)

    @cached_property
    def predecessors(self) -> list[list[int]]:
        return self._neighbours(self.arcs[:, ::-1])

    def _neighbours(self, arcs: Ints) -> list[list[int]]:
        neighbours: list[list[int]] = [[] for _ in range(self.graph.vertex_count)]
        for source, target in arcs.tolist():
            neighbours[source].append(target)
        return neighbours

    @cached_property
    def order(self) -> Ints:
        """A topological one."""
        return self.in_order(np.arange(self.graph.vertex_count))

    def in_order(self, priorities: Ints | Floats) -> Ints:
        """The vertices by priority, as far as routes and links allow."""
        order = np.argsort(priorities, kind="stable")
        rank = np.empty_like(order)
        rank[order] = np.arange(len(order))
        if (rank[self.arcs[:, 0]] < rank[self.arcs[:, 1]]).all():
            return order
        waiting = np.bincount(self.arcs[:, 1], minlength=len(order))
        ready, found = sorted(rank[waiting == 0].tolist()), []
        vertex_of, rank_of, left = order.tolist(), rank.tolist(), waiting.tolist()
        while ready:
            found.append(vertex := vertex_of[heapq.heappop(ready)])
            for later in self.successors[vertex]:
                left[later] -= 1
                if not left[later]:
                    heapq.heappush(ready, rank_of[later])
        return np.array(found, np.int64)

    def timed(self, order: Ints, choices: Ints, release: Ints | None = None) -> Solution:
        """Machines serve a topological ``order``, and everything starts as early as it can."""
        plant, successors, times = self.plant, self.successors, self.views.times
        columns = (plant.choice_machine, plant.choice_kind, plant.choice_duration)
        rows = (order, *(column[choices[order]] for column in columns), plant.wait[order])
        free, last = plant.times.first_free.tolist(), plant.times.first_kind.tolist()
        starts = (plant.release if release is None else release).tolist()
        for vertex, machine, kind, duration, wait in zip(*(r.tolist() for r in rows), strict=True):
            starts[vertex], end = place(
                times, machine, free[machine], last[machine], starts[vertex], kind, duration
            )
            free[machine], last[machine] = end, kind
            for later in successors[vertex]:
                starts[later] = max(starts[later], end + wait)
        return Solution(np.array(starts, np.int64), choices)

    def tightened(self, solution: Solution) -> Solution:
        """With no needless wait, unless that costs: a changeover to pinned work may need one."""
        tight = self.timed(self.in_order(solution.starts), solution.choices)
        return tight if self.value(tight) <= self.value(solution) else solution

    def ends(self, solution: Solution, vertices: Ints) -> Ints:
        return paused_ends(self.plant, solution.starts[vertices], solution.choices[vertices])

    def completions(self, solution: Solution) -> Ints:
        return self.ends(solution, self.finals) + self.plant.wait[self.finals]

    def value(self, solution: Solution) -> int:
        if self.is_textbook:
            return self.constraints.value(self.graph, solution.starts)
        return self.constraints.value_of(self.completions(solution))

    @cached_property
    def horizon(self) -> int:
        """No schedule ends later unless it waits for nothing."""
        if self.is_textbook:
            return self.constraints.horizon(self.graph)
        plant, times = self.plant, self.plant.times
        longest = np.zeros(len(plant.wait), np.int64)
        gap = int(times.changeovers.max())
        slowest = plant.choice_duration + gap
        weekly = times.weekly[plant.choice_machine]
        slowest = np.where(weekly > 0, (slowest // weekly.clip(1) + 2) * times.period, slowest)
        np.maximum.at(longest, plant.owners(), slowest)
        fixed = (plant.release, times.block_end, times.first_free, [times.until])
        return int(max(np.max(a, initial=0) for a in fixed)) + sum((longest + plant.wait).tolist())

    @cached_property
    def ceiling(self) -> int:
        """No time and no value is larger."""
        constraints = self.constraints
        span = self.horizon - int(constraints.due.min(initial=0))
        return constraints.base + span * max(1, sum(constraints.weight.tolist()))


def paused_ends(plant: Plant, starts: Ints, choices: Ints) -> Ints:
    machines, durations = plant.choice_machine[choices], plant.choice_duration[choices]
    ends: Ints = starts + durations
    if plant.times.has_hours:
        times, paused = as_views(plant.times), plant.times.weekly[machines] > 0
        rows = zip(*(a[paused].tolist() for a in (machines, starts, durations)), strict=True)
        ends[paused] = [end_of(times, *row) for row in rows]
    return ends
