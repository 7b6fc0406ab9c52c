"""The machine orders of a schedule, and what follows from them."""

import numpy as np

from jsgui.model.graph.constraints import Constraints
from jsgui.model.graph.mixed_graph import Ints, MixedGraph

NONE = -1


def machine_predecessors(graph: MixedGraph, starts: Ints) -> Ints:
    """The vertex before each one on its machine, or ``NONE``. Empty operations hold no place."""
    working = np.flatnonzero(graph.duration > 0)
    order = working[np.lexsort((starts[working], graph.machine[working]))]
    same_machine = graph.machine[order[1:]] == graph.machine[order[:-1]]
    before = np.full(graph.vertex_count, NONE)
    before[order[1:][same_machine]] = order[:-1][same_machine]
    return before


def earliest_starts(
    graph: MixedGraph, priorities: Ints, constraints: Constraints | None = None
) -> Ints:
    """The schedule that serves each machine in order of ``priorities``, with no needless wait.

    It is feasible whatever the priorities are, because a job's steps are always taken in route
    order. Given a feasible schedule's start times, it starts nothing later than they do.
    """
    job_of, machine_of, duration_of = (
        array.tolist() for array in (graph.job, graph.machine, graph.duration)
    )
    next_vertex = graph.first.tolist()
    job_free = constraints.release.tolist() if constraints else [0] * graph.job_count
    fit = constraints.fitter() if constraints else None
    machine_free = [0] * graph.machine_count
    starts = [0] * graph.vertex_count
    for entry in np.argsort(priorities, kind="stable").tolist():
        job = job_of[entry]
        vertex = next_vertex[job]
        next_vertex[job] += 1
        start, duration = job_free[job], duration_of[vertex]
        if duration:
            start = max(start, machine_free[machine_of[vertex]])
            if fit:
                start = fit(machine_of[vertex], start, duration)
            machine_free[machine_of[vertex]] = start + duration
        starts[vertex] = start
        job_free[job] = start + duration
    return np.array(starts, dtype=np.int64)
