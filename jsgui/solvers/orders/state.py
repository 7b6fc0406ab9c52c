"""A schedule held as a choice for each vertex and an order for each machine.

Each machine's order is a ring through a node of its own, which stands for the machine's state at
the start. These nodes are numbered after the vertices. The very last node is the missing neighbour
in a route.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.model.graph.mixed_graph import Floats, Ints
from jsgui.model.graph.plant import Plant
from jsgui.model.graph.problem import Problem, Solution
from jsgui.solvers.critical.sequence import AFTER, BEFORE, Links, signed
from jsgui.solvers.orders.placement import changeover, place
from jsgui.solvers.runtime.compiler import inline, kernel
from jsgui.solvers.runtime.random import RandomState, below


class Orders(NamedTuple):
    plant: Plant
    hindered: bool
    """Some machine has blocks or hours."""
    choice: Ints
    machine: Ints
    duration: Ints
    kind: Ints
    gap: Ints
    """The changeover from the node before it on its machine."""
    route: Links
    """By side: the neighbour in the job."""
    queue: Links
    """By side: the neighbour on the machine."""
    start: Ints
    end: Ints
    complete: Ints
    """The end and the wait."""
    order: Links
    """The vertices, in a topological order."""
    place: Links
    """Each vertex's index in ``order``."""
    finals: Links
    carried: NDArray[np.bool_]
    cargo: Links


def new_orders(problem: Problem) -> Orders:
    graph, plant, times = problem.graph, problem.plant, problem.plant.times
    count = graph.vertex_count
    none = count + graph.machine_count
    route = np.full((2, none + 1), none, np.uint32)
    sources = graph.arc_sources()
    route[AFTER, sources], route[BEFORE, sources + 1] = sources + 1, sources
    choice, machine, duration, kind, gap, start, end, complete = np.zeros((8, none + 1), np.int64)
    machine[count:none] = np.arange(graph.machine_count)
    kind[count:none], end[count:none] = times.first_kind, times.first_free
    order, places, cargo = np.zeros((3, count), np.uint32)
    return Orders(
        plant=plant,
        hindered=times.has_hours or len(times.block_start) > 0,
        choice=choice,
        machine=machine,
        duration=duration,
        kind=kind,
        gap=gap,
        route=route,
        queue=route.copy(),
        start=start,
        end=end,
        complete=complete,
        order=order,
        place=places,
        finals=problem.finals.astype(np.uint32),
        carried=np.zeros(none + 1, np.bool_),
        cargo=cargo,
    )


def load(problem: Problem, orders: Orders, priorities: Ints | Floats, choices: Ints) -> None:
    orders.order[:] = problem.in_order(priorities)
    orders.choice[: len(orders.order)] = choices
    link_in_order(orders)


@kernel
def link_in_order(orders: Orders) -> None:
    count = len(orders.order)
    for node in range(count, len(orders.kind)):
        orders.queue[BEFORE, node] = orders.queue[AFTER, node] = node
    for index in range(count):
        vertex = orders.order[index]
        orders.place[vertex] = index
        choice = orders.choice[vertex]
        last = orders.queue[BEFORE, count + orders.plant.choice_machine[choice]]
        _link(orders, vertex, choice, last)
    retime(orders, 0)


@inline
def ready_time(orders: Orders, vertex: int) -> int:
    """As far as its job and its links go."""
    plant = orders.plant
    ready = max(plant.release[vertex], orders.complete[orders.route[BEFORE, vertex]])
    if len(plant.sources):
        for link in range(plant.source_first[vertex], plant.source_first[vertex + 1]):
            ready = max(ready, orders.complete[plant.sources[link]])
    return int(ready)


@inline
def holder(orders: Orders, vertex: int, random: RandomState) -> int:
    """The node that a vertex waits for: in its job, through a link, or on its machine."""
    plant = orders.plant
    in_job, before = signed(orders.route[BEFORE, vertex]), signed(orders.queue[BEFORE, vertex])
    for link in range(plant.source_first[vertex], plant.source_first[vertex + 1]):
        if orders.complete[plant.sources[link]] > orders.complete[in_job]:
            in_job = plant.sources[link]
    lead = orders.end[before] + orders.gap[vertex] - ready_time(orders, vertex)
    return before if lead > 0 or (lead == 0 and below(random, 2)) else in_job


@inline
def retime(orders: Orders, low: int) -> None:
    """From a place of the order on."""
    behind, ends = orders.queue[BEFORE], orders.end
    for vertex in orders.order[low:]:
        ready = ready_time(orders, vertex)
        before = behind[vertex]
        duration = orders.duration[vertex]
        if orders.hindered:
            machine, last, kind = orders.machine[vertex], orders.kind[before], orders.kind[vertex]
            start, end = place(
                orders.plant.times, machine, ends[before], last, ready, kind, duration
            )
        else:
            start = max(ready, ends[before] + orders.gap[vertex])
            end = start + duration
        orders.start[vertex], ends[vertex] = start, end
        orders.complete[vertex] = end + orders.plant.wait[vertex]


@inline
def _link(orders: Orders, vertex: int, choice: int, before: int) -> None:
    plant, ahead, behind = orders.plant, orders.queue[AFTER], orders.queue[BEFORE]
    machine, kind, after = plant.choice_machine[choice], plant.choice_kind[choice], ahead[before]
    orders.choice[vertex], orders.machine[vertex], orders.kind[vertex] = choice, machine, kind
    orders.duration[vertex] = plant.choice_duration[choice]
    behind[vertex], ahead[vertex] = before, after
    ahead[before] = behind[after] = vertex
    orders.gap[vertex] = changeover(plant.times, machine, orders.kind[before], kind)
    orders.gap[after] = changeover(plant.times, machine, kind, orders.kind[after])


@inline
def _relink(orders: Orders, vertex: int, choice: int, new_before: int) -> None:
    before, after = orders.queue[BEFORE, vertex], orders.queue[AFTER, vertex]
    orders.queue[AFTER, before], orders.queue[BEFORE, after] = after, before
    times, machine = orders.plant.times, orders.machine[vertex]
    orders.gap[after] = changeover(times, machine, orders.kind[before], orders.kind[after])
    _link(orders, vertex, choice, new_before)


@kernel
def move(orders: Orders, vertex: int, choice: int, before: int) -> tuple[int, int]:
    """Put a vertex just after the node ``before``, on the machine of ``choice``.

    Returns the places between which the order has changed, and leaves the times alone. If that
    would make a cycle, it does nothing and returns -1 twice.
    """
    count = len(orders.order)
    old_choice = orders.choice[vertex]
    old_before = orders.queue[BEFORE, vertex]
    _relink(orders, vertex, choice, before)
    after = orders.queue[AFTER, vertex]
    start = end = signed(orders.place[vertex])
    if before < count and orders.place[before] > start:
        end = signed(orders.place[before])
    elif after < count and orders.place[after] < start:
        end = signed(orders.place[after])
    if end != start and not _carry_past(orders, start, end):
        _relink(orders, vertex, old_choice, old_before)
        return -1, -1
    return min(start, end), max(start, end)


@inline
def _carry_past(orders: Orders, start: int, end: int) -> bool:
    """What is at ``start`` goes past ``end`` with all that hangs on it, if ``end`` does not."""
    plant, order, carried, cargo = orders.plant, orders.order, orders.carried, orders.cargo
    step, side = (1, BEFORE) if end > start else (-1, AFTER)
    route, queue = orders.route[side], orders.queue[side]
    first = plant.source_first if side == BEFORE else plant.target_first
    linked = plant.sources if side == BEFORE else plant.targets
    cargo[0], carried[order[start]], count = order[start], True, 1
    for index in range(start + step, end + step, step):
        vertex = order[index]
        hangs = carried[route[vertex]] or carried[queue[vertex]]
        if len(linked):
            for link in range(first[vertex], first[vertex + 1]):
                hangs = hangs or carried[linked[link]]
        if hangs:
            cargo[count], carried[vertex] = vertex, True
            count += 1
    possible = not carried[order[end]]
    if possible:
        free = start
        for index in range(start + step, end + step, step):
            vertex = order[index]
            if not carried[vertex]:
                order[free], orders.place[vertex] = vertex, free
                free += step
        for vertex in cargo[:count]:
            order[free], orders.place[vertex] = vertex, free
            free += step
    for vertex in cargo[:count]:
        carried[vertex] = False
    return possible


@inline
def store(orders: Orders, solution: Solution) -> None:
    for vertex in range(len(orders.order)):
        solution.starts[vertex] = orders.start[vertex]
        solution.choices[vertex] = orders.choice[vertex]
