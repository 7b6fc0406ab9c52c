"""Moves of the steps on one critical path, in a shop with choices, changeovers, waits and links.

A step moves within its block, or to any place on another of its machines that heads and tails show
to be free of cycles (Mastrolilli and Gambardella). Each move is scored by the longest path through
the steps that it reorders.
"""

from typing import NamedTuple

import numpy as np

from jsgui.model.graph.mixed_graph import Floats, Ints
from jsgui.solvers.critical.sequence import AFTER, signed
from jsgui.solvers.orders.placement import changeover
from jsgui.solvers.orders.state import Orders, ready_time
from jsgui.solvers.runtime.compiler import inline
from jsgui.solvers.runtime.random import RandomState, uniform

INNER_REACH = 12
"""A step inside a block goes past so many others at most."""
VERTEX, CHOICE, BEFORE_NODE, TARGET, SIDE = range(5)


class Scan(NamedTuple):
    rest: Ints
    """By node: the longest path from its start to the end."""
    tail: Ints
    """By vertex: the longest path from its end, through its job and its links."""
    pair_until: Ints
    """By a hash of an ordered pair of vertices: the iteration until which that order is banned."""
    choice_until: Ints
    iteration: Ints
    record: Ints
    """A banned move is allowed if it promises less than this."""
    thrift: Floats
    """What a tick more of work adds to a move's score."""
    has_changeovers: bool
    score: Floats
    move: Ints
    """The best so far, with the fields named above."""
    random: RandomState


@inline
def retail(orders: Orders, scan: Scan, high: int) -> None:
    """From a place of the order back to its front."""
    plant, rest, count = orders.plant, scan.rest, len(orders.order)
    for index in range(high, -1, -1):
        vertex = orders.order[index]
        tail, after = rest[orders.route[AFTER, vertex]], orders.queue[AFTER, vertex]
        if len(plant.targets):
            for link in range(plant.target_first[vertex], plant.target_first[vertex + 1]):
                tail = max(tail, rest[plant.targets[link]])
        scan.tail[vertex] = tail = tail + plant.wait[vertex]
        queued = (rest[after] + orders.gap[after]) * (after < count)
        rest[vertex] = orders.duration[vertex] + max(tail, queued)


@inline
def pair_slot(scan: Scan, vertex: int, other: int, side: int) -> int:
    """Where to look up the order that has ``other`` on that ``side`` of ``vertex``."""
    earlier, later = (vertex, other) if side == AFTER else (other, vertex)
    return int(np.int64(earlier) * 40503 + np.int64(later)) & (len(scan.pair_until) - 1)


@inline
def _gap(orders: Orders, scan: Scan, machine: int, before: int, after: int) -> int:
    return changeover(orders.plant.times, machine, before, after) if scan.has_changeovers else 0


@inline
def _between(orders: Orders, scan: Scan, near: int, far: int, side: int) -> int:
    """The changeover between two nodes of one machine, with ``far`` on that side of ``near``."""
    before, after = (near, far) if side == AFTER else (far, near)
    if not scan.has_changeovers or after >= len(orders.order):
        return 0
    return _gap(orders, scan, orders.machine[after], orders.kind[before], orders.kind[after])


@inline
def _reach(orders: Orders, scan: Scan, node: int, side: int) -> int:
    """The longest path from that side, up to and with the node."""
    return int(scan.rest[node] if side == AFTER else orders.end[node])


@inline
def _lead(orders: Orders, scan: Scan, vertex: int, side: int) -> int:
    """The longest path from that side that arrives through its job or its links."""
    return int(scan.tail[vertex]) if side == AFTER else ready_time(orders, vertex)


@inline
def _consider(
    scan: Scan, score: float, vertex: int, choice: int, before: int, target: int, side: int
) -> None:
    if score < scan.score[0] + 1 and (score := score + 0.9 * uniform(scan.random)) < scan.score[0]:
        scan.score[0], move = score, scan.move
        move[VERTEX], move[CHOICE], move[BEFORE_NODE] = vertex, choice, before
        move[TARGET], move[SIDE] = target, side


@inline
def scan_block(orders: Orders, scan: Scan, vertex: int, first: int, last: int, side: int) -> None:
    """The vertex goes towards ``last``. Worded for ``side == AFTER``.

    Without changeovers, only a move that changes an end of the block can shorten the path.
    """
    ahead, anywhere = orders.queue[side], scan.has_changeovers or vertex == first
    passed, banned = signed(orders.queue[1 - side, vertex]), False
    free, longest, target = _reach(orders, scan, passed, 1 - side), 0, vertex
    came, goes = _lead(orders, scan, vertex, 1 - side), _lead(orders, scan, vertex, side)
    step = signed(orders.route[side, vertex])
    for _ in range(len(ahead) if vertex == first else INNER_REACH):
        if target == last:
            return
        target = signed(ahead[target])
        sooner = _reach(orders, scan, step, 1 - side) <= _reach(orders, scan, target, 1 - side)
        if _reach(orders, scan, target, side) <= goes and sooner:
            return  # It may depend on the vertex.
        banned |= scan.pair_until[pair_slot(scan, target, vertex, side)] > scan.iteration[0]
        free += _between(orders, scan, passed, target, side)
        free = max(free, _lead(orders, scan, target, 1 - side)) + orders.duration[target]
        longest, passed = max(longest, free + _lead(orders, scan, target, side)), target
        if anywhere or target == last:
            beyond = signed(ahead[target])
            start = max(free + _between(orders, scan, target, vertex, side), came)
            queued = _between(orders, scan, vertex, beyond, side) + _reach(
                orders, scan, beyond, side
            )
            estimate = max(longest, start + orders.duration[vertex] + max(goes, queued))
            if not banned or estimate < scan.record[0]:
                before = target if side == AFTER else beyond
                _consider(
                    scan, float(estimate), vertex, orders.choice[vertex], before, target, side
                )


@inline
def scan_other_machines(orders: Orders, scan: Scan, vertex: int) -> None:
    plant, count, ahead, rest = orders.plant, len(orders.order), orders.queue[AFTER], scan.rest
    ready, tail = ready_time(orders, vertex), scan.tail[vertex]
    for choice in range(plant.choice_first[vertex], plant.choice_first[vertex + 1]):
        machine, kind = plant.choice_machine[choice], plant.choice_kind[choice]
        duration = plant.choice_duration[choice]
        penalty = scan.thrift[0] * (duration - orders.duration[vertex])
        if choice == orders.choice[vertex] or ready + duration + tail + penalty > scan.score[0]:
            continue
        before, after = count + machine, signed(ahead[count + machine])
        while after < count and orders.end[after] <= ready and rest[after] > tail:
            before, after = after, signed(ahead[after])
        least, place = 2**62, before
        while True:
            start = max(
                ready, orders.end[before] + _gap(orders, scan, machine, orders.kind[before], kind)
            )
            queued = rest[after] + _gap(orders, scan, machine, kind, orders.kind[after])
            estimate = start + duration + max(tail, queued * (after < count))
            if estimate < least:
                least, place = estimate, before
            if after >= count or (orders.end[after] > ready and rest[after] <= tail):
                break
            before, after = after, signed(ahead[after])
        if scan.choice_until[choice] <= scan.iteration[0] or least < scan.record[0]:
            _consider(scan, least + penalty, vertex, choice, place, vertex, AFTER)
