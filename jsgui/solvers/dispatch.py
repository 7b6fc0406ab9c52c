"""Dispatching rules: a first schedule at once, with nothing to compile."""

import heapq
from collections.abc import Callable
from functools import partial

import numpy as np

from jsgui.model.graph import Floats, Ints, MixedGraph
from jsgui.model.terms import Terms, plain_terms
from jsgui.solvers.run import Run

_RELEASED, _FINISHED, _WOKEN = range(3)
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
    starts = dispatch(run.graph, None, run.terms)
    run.baseline = run.terms.value(run.graph, starts)
    run.offer(starts)


def offer_rules(run: Run) -> None:
    graph, terms = run.graph, run.terms
    rules: list[Callable[[], Ints | Floats]] = [partial(rule, graph) for rule in RULES.values()]
    if terms.summed:
        # A job that costs nothing goes last.
        due = np.where(terms.weight > 0, terms.due, 1e18)[graph.job]
        weight = np.maximum(terms.weight, 1e-9)[graph.job]
        rules = [partial(rule, graph, due, weight) for rule in DUE_DATE_RULES.values()]
    for ranks in rules:
        if not run.over:
            run.offer(dispatch(graph, ranks(), terms))


def dispatch(graph: MixedGraph, ranks: Ints | Floats | None, terms: Terms | None = None) -> Ints:
    """Simulate the shop, in which no machine idles while work that it could do waits for it.

    With no ``ranks``, work is served in order of arrival.
    """
    terms = terms or plain_terms(graph)
    machine_of, duration_of, tail_of = (
        array.tolist() for array in (graph.machine, graph.duration, graph.tail)
    )
    rank_of, fit = None if ranks is None else ranks.tolist(), terms.fitter()
    queues: list[list[tuple[float, int]]] = [[] for _ in range(graph.machine_count)]
    busy = [False] * graph.machine_count
    starts = [0] * graph.vertex_count
    releases = zip(terms.release.tolist(), graph.first.tolist(), strict=False)
    events = sorted((time, _RELEASED, vertex) for time, vertex in releases)
    while events:
        now, changed = events[0][0], []
        while events and events[0][0] == now:
            _, kind, vertex = heapq.heappop(events)
            if kind != _RELEASED:
                changed.append(machine_of[vertex])
            if kind == _FINISHED:
                busy[machine_of[vertex]] = False
            if kind == _RELEASED or (kind == _FINISHED and tail_of[vertex]):
                vertex += kind == _FINISHED
                rank = now if rank_of is None else rank_of[vertex]
                heapq.heappush(queues[machine_of[vertex]], (rank, vertex))
                changed.append(machine_of[vertex])
        for machine in changed:
            queue = queues[machine]
            if not queue or busy[machine]:
                continue
            if fit and (later := fit(machine, now, duration_of[queue[0][1]])) > now:
                # The first in line must sit out a downtime, and shorter work may go ahead.
                entry = min(
                    (e for e in queue[:_LOOK_AHEAD] if fit(machine, now, duration_of[e[1]]) == now),
                    default=None,
                )
                if entry is None:
                    heapq.heappush(events, (later, _WOKEN, queue[0][1]))
                    continue
                queue.remove(entry)
                heapq.heapify(queue)
            else:
                entry = heapq.heappop(queue)
            starts[entry[1]], busy[machine] = now, True
            heapq.heappush(events, (now + duration_of[entry[1]], _FINISHED, entry[1]))
    return np.array(starts, dtype=np.int64)
