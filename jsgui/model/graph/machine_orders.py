"""The machine orders of a schedule, and what follows from them."""

import numpy as np

from jsgui.model.graph.constraints import Constraints
from jsgui.model.graph.mixed_graph import Ints, MixedGraph, build_graph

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


def latest_starts(
    graph: MixedGraph, starts: Ints, constraints: Constraints, deadlines: Ints
) -> Ints:
    """The latest schedule with the same machine orders in which each job keeps its deadline.

    It is the earliest one in mirrored time, in which vertices and machines are numbered backwards.
    """
    end = int(deadlines.max(initial=0))
    machines = graph.machine_count - 1 - graph.machine[::-1]
    mirror = build_graph(
        np.diff(graph.first)[::-1], machines, graph.duration[::-1], graph.machine_count
    )
    mirrored = constraints._replace(
        release=end - deadlines[::-1],
        down_first=len(constraints.down_start) - constraints.down_first[::-1],
        down_start=end - constraints.down_end[::-1],
        down_end=end - constraints.down_start[::-1],
    )
    rests = earliest_starts(mirror, -(starts + graph.duration)[::-1], mirrored)[::-1]
    return end - rests - graph.duration


def critical_path(graph: MixedGraph, starts: Ints) -> list[int]:
    """A chain of operations, each waiting for the one before, that ends at the makespan."""
    if not graph.vertex_count:
        return []
    ends = starts + graph.duration
    on_machine = machine_predecessors(graph, starts)
    in_route = np.where(graph.steps() > 0, np.arange(graph.vertex_count) - 1, NONE)
    waits_for = np.full(graph.vertex_count, NONE)
    for before in (in_route, on_machine):
        waits_for = np.where((before != NONE) & (ends[before] == starts), before, waits_for)
    path = [int(ends.argmax())]
    while waits_for[path[-1]] != NONE:
        path.append(int(waits_for[path[-1]]))
    return path[::-1]
