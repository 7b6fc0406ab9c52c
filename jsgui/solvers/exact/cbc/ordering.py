"""The paper's model (section 5), with a vertex's duration wherever the paper has 1."""

import math
from collections.abc import Iterator
from itertools import combinations, product

import mip
import numpy as np

from jsgui.model.graph.constraints import Constraints
from jsgui.model.graph.machine_orders import earliest_starts
from jsgui.model.graph.mixed_graph import Ints, MixedGraph
from jsgui.model.graph.problem import Problem, Solution
from jsgui.model.plan.settings import Settings
from jsgui.solvers.exact.cbc import runner
from jsgui.solvers.runtime.child import Link


def search(
    link: Link, problem: Problem, settings: Settings, known: Solution | None, bound: int
) -> None:
    """Solve in rounds, each from the best schedule so far, which also tightens M."""
    graph, constraints, starts = problem.graph, problem.constraints, known and known.starts
    while not link.stopping.is_set():
        best = math.inf if starts is None else constraints.value(graph, starts)
        if settings.as_published or starts is None:
            model: OrderingModel = PublishedModel(graph, constraints, settings)
        else:
            model = TightModel(graph, constraints, settings, bound, starts)
        if starts is not None:
            model.start_from(starts)
        outcome = runner.optimize(model.mip, link, to_beat=best)
        if not outcome.has_solution:
            return
        starts = model.schedule()
        link.offer(starts)
        if outcome.optimal or constraints.value(graph, starts) >= best:
            return


class OrderingModel:
    """A colour (an end time) per vertex, and binaries that order the two ends of each edge."""

    def __init__(
        self,
        graph: MixedGraph,
        constraints: Constraints,
        settings: Settings,
        lowest: Ints,
        highest: Ints,
        chi: range,
    ) -> None:
        self.graph, self.constraints = graph, constraints
        self.duration = graph.duration.tolist()
        self.lowest, self.highest = lowest.tolist(), highest.tolist()
        self.mip = runner.new_model(settings)
        self.colour = [
            self.mip.add_var(lb=low, ub=high, var_type=mip.INTEGER)
            for low, high in zip(self.lowest, self.highest, strict=True)
        ]
        self.chi = self.mip.add_var(lb=chi[0], ub=chi[-1], obj=1, var_type=mip.INTEGER)
        self.before: dict[tuple[int, int], mip.Var] = {}
        self.late: dict[int, mip.Var] = {}
        self.after_downtime: dict[tuple[int, int], mip.Var] = {}
        self.add_paths()
        if constraints.summed:
            self.add_weighted_sum()
        else:
            self.add_chromatic_number()
        self.add_cliques()
        self.add_downtime()

    def add_paths(self) -> None:
        """Equation 1: colours rise along each path."""
        for u in self.graph.arc_sources().tolist():
            self.mip += self.colour[u] + self.duration[u + 1] <= self.colour[u + 1]

    def add_chromatic_number(self) -> None:
        """Equation 2: no path ends above chi."""
        for last in (self.graph.first[1:] - 1).tolist():
            self.mip += self.colour[last] <= self.chi

    def add_weighted_sum(self) -> None:
        """In place of equation 2: chi is at least the weighted sum of the jobs' tardiness."""
        constraints, costs = self.constraints, []
        for job, last in enumerate((self.graph.first[1:] - 1).tolist()):
            late = self.late[job] = self.mip.add_var()
            self.mip += self.colour[last] - int(constraints.due[job]) <= late
            costs.append(int(constraints.weight[job]) * late)
        self.mip += mip.xsum(costs) + constraints.base <= self.chi

    def add_downtime(self) -> None:
        """An operation ends before each window that it could meet, or starts after it."""
        for machine in range(self.graph.machine_count):
            for (down, up), v in product(
                self.constraints.windows(machine), self.graph.clique(machine).tolist()
            ):
                low, high, resumed = self.lowest[v], self.highest[v], up + self.duration[v]
                if low < resumed and high > down:
                    after = self.after_downtime[v, up] = self.mip.add_var(var_type=mip.BINARY)
                    self.mip += self.colour[v] <= down + (high - down) * after
                    self.mip += self.colour[v] >= low + (resumed - low) * after

    def add_cliques(self) -> None:
        raise NotImplementedError

    def edges(self) -> Iterator[tuple[int, int]]:
        for machine in range(self.graph.machine_count):
            yield from combinations(self.graph.clique(machine).tolist(), 2)

    def add_order(self, u: int, v: int, unless: mip.LinExpr, big_m: int) -> None:
        """Equation 5: u ends before v starts, unless the other order is chosen."""
        self.mip += self.colour[u] + self.duration[v] <= self.colour[v] + big_m * unless

    def start_from(self, starts: Ints) -> None:
        ends = (starts + self.graph.duration).tolist()
        late = (
            (starts + self.graph.duration)[self.graph.first[1:] - 1] - self.constraints.due
        ).clip(0)
        self.mip.start = [
            (self.chi, self.constraints.value(self.graph, starts)),
            *((variable, int(late[job])) for job, variable in self.late.items()),
            *((after, int(ends[v] > up)) for (v, up), after in self.after_downtime.items()),
            *zip(self.colour, ends, strict=True),
            *((chosen, int(ends[u] < ends[v])) for (u, v), chosen in self.before.items()),
        ]

    def schedule(self) -> Ints:
        """Rebuilt from the solution's order, because its values are only nearly whole."""
        ends = np.array([round(colour.x) for colour in self.colour], dtype=np.int64)
        return earliest_starts(self.graph, ends - self.graph.duration, self.constraints)


class PublishedModel(OrderingModel):
    """As printed: two binaries per edge, and one M, which is all the work in the shop."""

    def __init__(self, graph: MixedGraph, constraints: Constraints, settings: Settings) -> None:
        self.big_m = constraints.horizon(graph)
        lowest = constraints.release[graph.job] + graph.duration
        highest = np.full_like(lowest, self.big_m)
        chi = range(constraints.base, Problem(graph, constraints).ceiling + 1)
        super().__init__(graph, constraints, settings, lowest, highest, chi)

    def add_cliques(self) -> None:
        """Equations 5 and 6."""
        for edge in self.edges():
            for u, v in (edge, edge[::-1]):
                self.before[u, v] = self.mip.add_var(var_type=mip.BINARY)
                self.add_order(u, v, 1 - self.before[u, v], self.big_m)
            self.mip += self.before[edge] + self.before[edge[::-1]] == 1


class TightModel(OrderingModel):
    """Colours lie in windows that a known schedule leaves, and each M is as small as they allow."""

    def __init__(
        self,
        graph: MixedGraph,
        constraints: Constraints,
        settings: Settings,
        bound: int,
        known: Ints,
    ) -> None:
        lowest = constraints.release[graph.job] + graph.head + graph.duration
        chi = range(bound, constraints.value(graph, known) + 1)
        super().__init__(
            graph, constraints, settings, lowest, constraints.latest_ends(graph, known), chi
        )

    def add_cliques(self) -> None:
        """Equation 5 both ways, with equation 6 substituted. A path orders its own vertices."""
        job = self.graph.job.tolist()
        for u, v in self.edges():
            if job[u] != job[v]:
                chosen = self.before[u, v] = self.mip.add_var(var_type=mip.BINARY)
                self.add_order(u, v, 1 - chosen, self._big_m(u, v))
                self.add_order(v, u, 1 * chosen, self._big_m(v, u))

    def _big_m(self, u: int, v: int) -> int:
        return max(0, int(self.highest[u] + self.duration[v] - self.lowest[v]))
