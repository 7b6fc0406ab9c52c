"""The model for CP-SAT."""

import math
import threading

import numpy as np
from ortools.sat.python import cp_model

from jsgui.model.graph.constraints import Constraints, plain_constraints
from jsgui.model.graph.mixed_graph import Ints, MixedGraph
from jsgui.model.plan.settings import Settings
from jsgui.solvers.exact.question import Question
from jsgui.solvers.runtime.child import Link


def search(
    link: Link,
    graph: MixedGraph,
    settings: Settings,
    constraints: Constraints,
    starts: Ints,
    bound: int,
) -> None:
    """Minimise the objective, from the schedule ``starts``."""
    earliest, latest = (
        constraints.release[graph.job] + graph.head,
        constraints.latest_ends(graph, starts),
    )
    model = IntervalModel(graph, constraints, earliest, latest - graph.duration)
    model.minimise(bound, starts)
    for variable, value in zip(model.start, starts.tolist(), strict=True):
        model.sat.add_hint(variable, value)
    solver = _new_solver(link, graph, settings)
    if settings.workers == 1:  # Alone, the search is much faster with no linear relaxation.
        solver.parameters.linearization_level = 0
    solver.best_bound_callback = lambda value: link.raise_bound(math.ceil(value - 1e-6), "CP-SAT")
    if model.solve(solver, link) == cp_model.OPTIMAL:
        link.raise_bound(round(solver.objective_value), "CP-SAT")


def answer(link: Link, graph: MixedGraph, settings: Settings, question: Question) -> None:
    model = IntervalModel(
        graph, plain_constraints(graph), question.below, question.colours - 1 - question.above
    )
    solver = _new_solver(link, graph, settings)
    solver.parameters.linearization_level = 0
    if model.solve(solver, link) == cp_model.INFEASIBLE:
        link.raise_bound(question.colours + 1, "CP-SAT")


class IntervalModel:
    """An interval for each operation, with its start in a window."""

    def __init__(
        self, graph: MixedGraph, constraints: Constraints, earliest: Ints, latest: Ints
    ) -> None:
        self.graph, self.constraints = graph, constraints
        self.duration = graph.duration.tolist()
        self.sat = cp_model.CpModel()
        windows = zip(earliest.tolist(), latest.tolist(), strict=True)
        self.start = [self.sat.new_int_var(low, high, "") for low, high in windows]
        self.add_routes()
        self.add_machines()

    def add_routes(self) -> None:
        for u in self.graph.arc_sources().tolist():
            self.sat.add(self.start[u] + self.duration[u] <= self.start[u + 1])

    def add_machines(self) -> None:
        for machine in range(self.graph.machine_count):
            interval = self.sat.new_fixed_size_interval_var
            clique, windows = self.graph.clique(machine).tolist(), self.constraints.windows(machine)
            work = [interval(self.start[v], self.duration[v], "") for v in clique]
            self.sat.add_no_overlap(work + [interval(down, up - down, "") for down, up in windows])

    def minimise(self, bound: int, hint: Ints) -> None:
        constraints, best = self.constraints, self.constraints.value(self.graph, hint)
        value, costs = self.sat.new_int_var(bound, best, ""), []
        for job, last in enumerate((self.graph.first[1:] - 1).tolist()):
            end = self.start[last] + self.duration[last]
            due, weight = int(constraints.due[job]), int(constraints.weight[job])
            if not constraints.summed:
                self.sat.add(end <= value)
            elif weight:
                late = self.sat.new_int_var(0, best // weight, "")
                self.sat.add(end - due <= late)
                self.sat.add_hint(late, max(0, int(hint[last]) + self.duration[last] - due))
                costs.append(weight * late)
        self.sat.add(constraints.base + sum(costs) <= value)
        self.sat.add_hint(value, best)
        self.sat.minimize(value)

    def solve(self, solver: cp_model.CpSolver, link: Link) -> cp_model.CpSolverStatus:
        start = self.start

        class Reporter(cp_model.CpSolverSolutionCallback):
            def on_solution_callback(self) -> None:
                link.offer(np.array([self.value(variable) for variable in start]))

        status = solver.solve(self.sat, Reporter())
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(self.sat.validate())
        return status


def _new_solver(link: Link, graph: MixedGraph, settings: Settings) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = settings.workers
    solver.parameters.random_seed = settings.seed % 2**31
    # With narrow windows in unit time, proofs that take a second without presolve fail with it.
    solver.parameters.cp_model_presolve = not graph.is_unit

    def stop_when_asked() -> None:
        link.stopping.wait()
        solver.stop_search()

    threading.Thread(target=stop_when_asked, daemon=True).start()
    return solver
