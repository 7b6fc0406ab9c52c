"""Dispatching rules: a first schedule at once, with nothing to compile."""

import heapq
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from jsgui.model.graph.constraints import Constraints, plain_constraints
from jsgui.model.graph.mixed_graph import Floats, Ints, MixedGraph
from jsgui.model.limits import MAX_OPERATIONS
from jsgui.solvers.runtime.run import Run

# An event is one number: its time, two flags and a vertex. With neither flag, it only wakes the
# vertex's machine. A place in a queue is the same, with a rank for the time.
_SHIFT = MAX_OPERATIONS.bit_length() + 2
_RELEASED, _FINISHED = 1 << _SHIFT - 1, 1 << _SHIFT - 2
_VERTEX = _FINISHED - 1
_LOOK_AHEAD = 30

# Each rule gives every vertex a rank. A machine that comes free takes the lowest that is waiting.
RULES: dict[str, Callable[[MixedGraph], Ints]] = {
    "most work remaining": lambda graph: -(graph.duration + graph.tail),
    "most work after this step": lambda graph: -graph.tail,
    "shortest time first": lambda graph: graph.duration,
}


# These also know when each vertex's job is due, and what it weighs.
DUE_DATE_RULES: dict[str, Callable[[MixedGraph, Floats, Floats], Floats]] = {
    "earliest due date": lambda graph, due, weight: due,
    "earliest operation due date": lambda graph, due, weight: due - graph.tail,
    "least slack": lambda graph, due, weight: due - graph.tail - graph.duration,
    "weighted due date": lambda graph, due, weight: (due - due.min() + graph.duration) / weight,
    "weighted shortest time": lambda graph, due, weight: graph.duration / weight,
    "weighted least work remaining": lambda graph, due, weight: (
        (graph.duration + graph.tail) / weight
    ),
    "weighted shortest job": lambda graph, due, weight: graph.job_work()[graph.job] / weight,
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
    starts = dispatch(run.graph, None, run.constraints)
    run.baseline = run.constraints.value(run.graph, starts)
    run.offer(starts)


def offer_rules(run: Run) -> None:
    graph, constraints = run.graph, run.constraints
    rules: list[Callable[[], Ints | Floats]] = [partial(rule, graph) for rule in RULES.values()]
    if constraints.summed:
        # A job that costs nothing goes last.
        due = np.where(constraints.weight > 0, constraints.due, 1e18)[graph.job]
        weight = np.maximum(constraints.weight, 1e-9)[graph.job]
        rules = [partial(rule, graph, due, weight) for rule in DUE_DATE_RULES.values()]
    for ranks in rules:
        if not run.over:
            run.offer(dispatch(graph, ranks(), constraints))


def dispatch(
    graph: MixedGraph, ranks: Ints | Floats | None, constraints: Constraints | None = None
) -> Ints:
    """Simulate the shop, in which no machine idles while work that it could do waits for it.

    With no ``ranks``, work is served in order of arrival.
    """
    constraints = constraints or plain_constraints(graph)
    starts = np.zeros(graph.vertex_count, np.int64)
    # Views, and heaps of plain numbers, keep a large shop within the processor's cache.
    machine_of, duration_of, tail_of, start_of = (
        array.data for array in (graph.machine, graph.duration, graph.tail, starts)
    )
    rank_of = None if ranks is None else np.unique(ranks, return_inverse=True)[1].data
    fit, busy = constraints.fitter(), [False] * graph.machine_count
    queues: list[list[int]] = [[] for _ in range(graph.machine_count)]
    releases = zip(constraints.release.tolist(), graph.first.tolist(), strict=False)
    events = sorted(time << _SHIFT | _RELEASED | vertex for time, vertex in releases)
    while events:
        now, changed = events[0] >> _SHIFT, []
        while events and events[0] >> _SHIFT == now:
            event = heapq.heappop(events)
            vertex = event & _VERTEX
            changed.append(machine_of[vertex])
            if event & _FINISHED:
                busy[machine_of[vertex]] = False
            if event & _RELEASED or (event & _FINISHED and tail_of[vertex]):
                vertex += not event & _RELEASED
                rank = now if rank_of is None else rank_of[vertex]
                heapq.heappush(queues[machine_of[vertex]], rank << _SHIFT | vertex)
                changed.append(machine_of[vertex])
        for machine in changed:
            queue = queues[machine]
            if not queue or busy[machine]:
                continue
            vertex = queue[0] & _VERTEX
            if not fit or (later := fit(machine, now, duration_of[vertex])) == now:
                heapq.heappop(queue)
            elif (vertex := _take_shorter(queue, partial(fit, machine), now, duration_of)) < 0:
                heapq.heappush(events, later << _SHIFT | queue[0] & _VERTEX)
                continue
            start_of[vertex], busy[machine] = now, True
            heapq.heappush(events, (now + duration_of[vertex]) << _SHIFT | _FINISHED | vertex)
    return starts


def _take_shorter(
    queue: list[int], fit: Callable[[int, int], int], now: int, duration_of: Sequence[int]
) -> int:
    """While the first in line must sit out a downtime, work that fits before it goes ahead."""
    for entry in sorted(queue[:_LOOK_AHEAD]):
        if fit(now, duration_of[entry & _VERTEX]) == now:
            queue.remove(entry)
            heapq.heapify(queue)
            return entry & _VERTEX
    return -1
