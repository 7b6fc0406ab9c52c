"""Dispatching rules: a first schedule at once, with nothing to compile."""

import heapq
from collections.abc import Callable

import numpy as np

from jsgui.model.graph import Floats, Ints, MixedGraph
from jsgui.solvers.run import Run

# Each rule gives every vertex a rank. A machine that comes free takes the lowest that is waiting.
RULES: dict[str, Callable[[MixedGraph], Ints]] = {
    "most work remaining": lambda graph: -(graph.duration + graph.tail),
    "most work after this step": lambda graph: -graph.tail,
    "shortest time first": lambda graph: graph.duration,
}


def slopes(graph: MixedGraph) -> tuple[Floats, float]:
    """Palmer's slope index for a job shop, and how much the shop flows one way, from 0 to 1.

    A machine's stage is its mean place in the routes. A job whose work lies at late stages has a
    high slope and should go first, because it soon gives the late machines plenty to do.
    """
    place = (graph.steps() + 0.5) / np.diff(graph.first)[graph.job]
    stage = (np.bincount(graph.machine, place) / np.bincount(graph.machine).clip(1))[graph.machine]
    flow = float(stage.var() / place.var()) if place.var() else 0.0
    return np.bincount(graph.job, graph.duration * (stage - 0.5)).astype(np.float64), flow


def offer_baseline(run: Run) -> None:
    """First come, first served: what the shop would do with no planning."""
    starts = dispatch(run.graph, None)
    run.baseline = int((starts + run.graph.duration).max(initial=0))
    run.offer(starts)


def offer_rules(run: Run) -> None:
    for rule in RULES.values():
        if not run.over:
            run.offer(dispatch(run.graph, rule(run.graph)))


def dispatch(graph: MixedGraph, ranks: Ints | None) -> Ints:
    """Simulate the shop, in which no machine idles while work waits for it.

    With no ``ranks``, work is served in order of arrival.
    """
    machine_of, duration_of, tail_of = (
        array.tolist() for array in (graph.machine, graph.duration, graph.tail)
    )
    rank_of = None if ranks is None else ranks.tolist()
    queues: list[list[tuple[int, int]]] = [[] for _ in range(graph.machine_count)]
    busy = [False] * graph.machine_count
    running: list[tuple[int, int]] = []
    starts = [0] * graph.vertex_count

    now, arrived, changed = 0, graph.first[:-1].tolist(), []
    while True:
        for vertex in arrived:
            rank = now if rank_of is None else rank_of[vertex]
            heapq.heappush(queues[machine_of[vertex]], (rank, vertex))
            changed.append(machine_of[vertex])
        for machine in changed:
            if queues[machine] and not busy[machine]:
                _, vertex = heapq.heappop(queues[machine])
                starts[vertex], busy[machine] = now, True
                heapq.heappush(running, (now + duration_of[vertex], vertex))
        if not running:
            return np.array(starts, dtype=np.int64)
        now, arrived, changed = running[0][0], [], []
        while running and running[0][0] == now:
            _, vertex = heapq.heappop(running)
            busy[machine_of[vertex]] = False
            changed.append(machine_of[vertex])
            if tail_of[vertex]:
                arrived.append(vertex + 1)
