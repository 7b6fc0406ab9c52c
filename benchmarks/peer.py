"""The peer: CP-SAT on the textbook model, with its default parameters and no help from jsgui.

It runs in a process of its own, which is killed if it overruns its limit by more than a grace.
"""

import multiprocessing
import time
from multiprocessing.connection import Connection
from typing import NamedTuple

from jsgui import Instance, Schedule
from jsgui.model.plan.checker import first_violation

GRACE_SECONDS = 2


class PeerResult(NamedTuple):
    value: float | None
    proved: bool
    seconds: float
    seconds_to_value: float | None
    trace: list[tuple[float, float]]


def plain_cpsat(shop: Instance, limit: float, workers: int) -> PeerResult:
    """The clock starts when the model is built. All times must be whole numbers."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=_solve, args=(shop, limit, workers, theirs))
    process.start()
    theirs.close()
    ours.recv()
    began = time.perf_counter()
    starts, found_at, proved, seconds = None, None, False, limit
    trace = []
    while ours.poll(max(0, began + limit + GRACE_SECONDS - time.perf_counter())):
        kind, when, content = ours.recv()
        if kind == "end":
            proved, seconds = content, when
            break
        starts, found_at = content, when
        trace.append((round(when, 4), Schedule(shop, starts).makespan))
    process.kill()
    process.join()
    if starts is None:
        return PeerResult(None, False, seconds, None, [])
    schedule = Schedule(shop, starts)
    assert first_violation(schedule) is None
    return PeerResult(schedule.makespan, proved, seconds, found_at, trace)


def _solve(shop: Instance, limit: float, workers: int, pipe: Connection) -> None:
    from ortools.sat.python import cp_model

    graph, model = shop.graph, cp_model.CpModel()
    duration = graph.duration.tolist()
    horizon = sum(duration) + max((end for _, _, end in shop.downtime), default=0)
    start = [model.new_int_var(0, horizon, "") for _ in duration]
    for u in graph.arc_sources().tolist():
        model.add(start[u] + duration[u] <= start[u + 1])
    for machine in range(graph.machine_count):
        clique = [v for v in graph.clique(machine).tolist() if duration[v]]
        spans = [(start[v], duration[v]) for v in clique]
        spans += [(a, b - a) for name, a, b in shop.downtime if name == shop.machines[machine]]
        model.add_no_overlap(model.new_fixed_size_interval_var(*span, "") for span in spans)
    ends = [start[v] + duration[v] for v in graph.first[1:] - 1]
    makespan = model.new_int_var(0, horizon, "")
    model.add_max_equality(makespan, ends)
    model.minimize(makespan)

    class Reporter(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            pipe.send(("solution", self.wall_time, [self.value(s) for s in start]))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = workers
    pipe.send("ready")
    status = solver.solve(model, Reporter())
    pipe.send(("end", solver.wall_time, status == cp_model.OPTIMAL))
