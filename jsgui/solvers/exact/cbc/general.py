"""The ordering model, extended to a real shop by a binary for each choice."""

from itertools import combinations, pairwise, product

import mip
import numpy as np

from jsgui.model.graph.placement import changeover
from jsgui.model.graph.problem import Problem, Solution
from jsgui.model.plan.settings import Settings
from jsgui.solvers.exact.cbc import runner
from jsgui.solvers.exact.plant_windows import Load, Work, loads, time_windows
from jsgui.solvers.runtime.child import Link

_MOST_KINDS = 150
"""For which the triangle inequality is looked at."""


def search(link: Link, problem: Problem, settings: Settings, known: Solution, bound: int) -> None:
    """In rounds, each of which asks for a better schedule than the last."""
    while not link.stopping.is_set() and (best := problem.value(known)) > bound:
        model = PlantModel(problem, settings, known, bound)
        outcome = runner.optimize(model.mip, link, to_beat=best)
        if outcome.infeasible:
            link.raise_bound(best, "CBC")
        if not outcome.has_solution:
            return
        known = model.read()
        link.offer(*known)
        if outcome.optimal or problem.value(known) >= best:
            return


class PlantModel:
    def __init__(self, problem: Problem, settings: Settings, known: Solution, bound: int) -> None:
        self.problem, self.plant, self.mip = problem, problem.views, runner.new_model(settings)
        self.earliest, self.latest = time_windows(problem, known)
        self.start = [
            self.mip.add_var(lb=low, ub=high, var_type=mip.INTEGER)
            for low, high in zip(self.earliest, self.latest, strict=True)
        ]
        self.chosen = [self.binary() for _ in self.plant.choice_machine]
        self.end = [self.add_choice(vertex) for vertex in range(len(self.start))]
        for u, v in problem.arcs.tolist():
            self.mip += self.end[u] + self.plant.wait[u] <= self.start[v]
        self.add_objective(bound, problem.value(known) - 1)
        for load in loads(problem):
            self.add_machine(load)

    def binary(self) -> mip.Var:
        return self.mip.add_var(var_type=mip.BINARY)

    def add_choice(self, vertex: int) -> mip.LinExpr:
        """Returns the vertex's end."""
        own = range(*self.plant.choice_first[vertex : vertex + 2])
        self.mip += mip.xsum(self.chosen[c] for c in own) == 1
        end = self.start[vertex] + mip.xsum(
            self.plant.choice_duration[c] * self.chosen[c] for c in own
        )
        self.mip += end <= self.latest[vertex]
        return end

    def add_objective(self, low: int, high: int) -> None:
        constraints, costs = self.problem.constraints, []
        value = self.mip.add_var(lb=low, ub=high, obj=1, var_type=mip.INTEGER)
        for job, last in enumerate(self.problem.finals.tolist()):
            late = self.mip.add_var() if constraints.summed else value
            self.mip += self.end[last] + self.plant.wait[last] - int(constraints.due[job]) <= late
            costs.append(int(constraints.weight[job]) * late)
        self.mip += mip.xsum(costs) + constraints.base <= value

    def add_machine(self, load: Load) -> None:
        """Any two pieces of work are ordered. If that cannot tell their changeover, so is more."""
        times = self.plant.times
        origin = Work(None, -1, 0, times.first_kind[load.machine], times.first_free[load.machine])
        by_pairs = self.pairs_suffice(load, origin)

        def gap(a: Work, b: Work) -> int:
            return changeover(times, load.machine, a.kind, b.kind) * by_pairs

        blocks = load.pins + [
            Work(None, -1, up - down, origin.kind, down) for down, up in load.downtime
        ]
        for work in load.choices:
            self.add_order(origin, work, gap(origin, work), self.absent(work))
        for a, b in [*combinations(load.choices, 2), *product(blocks, load.choices)]:
            first, absent = self.binary(), self.absent(a) + self.absent(b)
            self.add_order(a, b, gap(a, b), 1 - first + absent)
            self.add_order(b, a, gap(b, a), first + absent)
        if not by_pairs:
            self.add_successions(load, origin)

    def pairs_suffice(self, load: Load, origin: Work) -> bool:
        """If a detour through other work never shortens a changeover, and no block is between."""
        times, shortest = self.plant.times, dict[int, int]()
        if not self.problem.plant.times.table(load.machine).any():
            return True
        for work in load.choices:
            shortest[work.kind] = min(work.duration, shortest.get(work.kind, work.duration))
        if load.pins or load.downtime or len(shortest) > _MOST_KINDS:
            return False
        rows = [*shortest, origin.kind]
        gaps = np.array([[changeover(times, load.machine, a, b) for b in shortest] for a in rows])
        detours = (gaps + list(shortest.values()))[:, :, None] + gaps[None, :-1]
        return bool((detours.min(axis=1) >= gaps).all())

    def add_successions(self, load: Load, origin: Work) -> None:
        """A binary for each piece of work that could follow another directly."""
        nodes, times = [origin, *load.pins, *load.choices], self.plant.times
        leaving: list[list[mip.Var]] = [[] for _ in nodes]
        for j, b in list(enumerate(nodes))[1:]:
            entering, gaps = [], []
            for i, a in enumerate(nodes):
                fixed = a.vertex is None and b.vertex is None
                if i != j and (j == i + 1 or not fixed):
                    entering.append(follows := self.binary())
                    leaving[i].append(follows)
                    if not fixed:  # Else the pins are known to leave room.
                        gap = changeover(times, load.machine, a.kind, b.kind)
                        self.add_order(a, b, gap, 1 - follows)
                        gaps.append((gap, follows))
            self.mip += mip.xsum(entering) + self.absent(b) == 1
            for (down, up), (gap, follows) in product(load.downtime, gaps):
                self.add_clearance(b, Work(None, -1, up - down, 0, down), gap, 1 - follows)
        for work, arcs in zip(nodes, leaving, strict=True):
            self.mip += mip.xsum(arcs) + self.absent(work) <= 1

    def add_clearance(self, work: Work, window: Work, gap: int, unless: mip.LinExpr) -> None:
        """The work ends before the downtime, or its changeover begins after it."""
        if gap:
            first = self.binary()
            self.add_order(work, window, 0, 1 - first + unless)
            self.add_order(window, work, gap, first + unless)

    def add_order(self, a: Work, b: Work, gap: int, unless: mip.LinExpr | int) -> None:
        """With an M that is as small as their windows allow."""
        before, latest = (
            (a.at, a.at) if a.vertex is None else (self.start[a.vertex], self.latest[a.vertex])
        )
        after, earliest = (
            (b.at, b.at) if b.vertex is None else (self.start[b.vertex], self.earliest[b.vertex])
        )
        if (big_m := latest + a.duration + gap - earliest) > 0:
            self.mip += before + a.duration + gap <= after + big_m * unless

    def absent(self, work: Work) -> mip.LinExpr | int:
        return 0 if work.vertex is None else 1 - self.chosen[work.choice]

    def read(self) -> Solution:
        starts = np.array([round(start.x) for start in self.start], np.int64)
        choices = [
            max(range(a, b), key=lambda c: self.chosen[c].x)
            for a, b in pairwise(self.plant.choice_first)
        ]
        return self.problem.tightened(Solution(starts, np.array(choices, np.int64)))
