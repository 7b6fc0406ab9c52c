"""A fast simulation of the shop floor, in which a machine that comes free calls the best step.

A step's score is its own base, plus its slack, plus the machine time that it would waste: on a
changeover, on waiting for it to arrive, and on being slower here than elsewhere.
"""

from typing import NamedTuple

import numpy as np

from jsgui.model.graph.mixed_graph import Floats, Ints, running_total
from jsgui.model.graph.plant import Plant
from jsgui.model.graph.problem import Problem, Solution
from jsgui.solvers.orders.placement import changeover, place
from jsgui.solvers.runtime.compiler import inline, kernel

_NEVER = 2**62


class Rule(NamedTuple):
    base: Floats
    """By vertex, as is the next."""
    urgent_from: Floats
    per_slack: float
    per_idle: float
    per_changeover: float


class Floor(NamedTuple):
    plant: Plant
    has_changeovers: bool
    job: Ints
    shortest: Ints
    owner: Ints
    """By choice: its vertex."""
    first: Ints
    """By machine, as are the next four: where its queue begins."""
    size: Ints
    free: Ints
    last: Ints
    next_call: Ints
    """No later than the time at which it can next begin something."""
    queue: Ints
    """Choices. Those of a step that has gone to another machine are cleared out in passing."""
    missing: Ints
    """By vertex: how many it still waits for."""
    solution: Solution
    """Until a step is called, its start is when it is ready, and its choice is -1."""
    complete: Ints


def new_floor(problem: Problem) -> Floor:
    plant, graph = problem.plant, problem.graph
    room = np.bincount(plant.choice_machine, minlength=graph.machine_count)
    size, free, last, next_call = np.zeros((4, len(room)), np.int64)
    missing, starts, choices, complete = np.zeros((4, graph.vertex_count), np.int64)
    return Floor(
        plant,
        plant.has_changeovers,
        graph.job.copy(),
        graph.duration.copy(),
        plant.owners(),
        running_total(room),
        size,
        free,
        last,
        next_call,
        np.zeros_like(plant.choice_machine),
        missing,
        Solution(starts, choices),
        complete,
    )


@kernel
def open_floor(floor: Floor) -> None:
    plant = floor.plant
    for machine in range(len(floor.size)):
        floor.size[machine], floor.next_call[machine] = 0, _NEVER
        floor.free[machine] = plant.times.first_free[machine]
        floor.last[machine] = plant.times.first_kind[machine]
    for vertex in range(len(floor.job)):
        floor.solution.starts[vertex], floor.solution.choices[vertex] = plant.release[vertex], -1
        follows = vertex > 0 and floor.job[vertex - 1] == floor.job[vertex]
        floor.missing[vertex] = (
            1 + follows + plant.source_first[vertex + 1] - plant.source_first[vertex]
        )
        _arrive(floor, vertex, 0)


@kernel
def call_steps(floor: Floor, rule: Rule, count: int) -> None:
    """So many, of which there must be that many left."""
    plant, (starts, choices) = floor.plant, floor.solution
    while count:
        machine = 0
        for other in range(len(floor.size)):
            machine = other if floor.next_call[other] < floor.next_call[machine] else machine
        choice = _best_choice(floor, rule, machine)
        if choice < 0:
            continue
        vertex, kind, count = floor.owner[choice], plant.choice_kind[choice], count - 1
        start, end = place(
            plant.times,
            machine,
            floor.free[machine],
            floor.last[machine],
            starts[vertex],
            kind,
            plant.choice_duration[choice],
        )
        starts[vertex], choices[vertex] = start, choice
        floor.free[machine], floor.next_call[machine], floor.last[machine] = end, end, kind
        floor.complete[vertex] = complete = end + plant.wait[vertex]
        if vertex + 1 < len(floor.job) and floor.job[vertex + 1] == floor.job[vertex]:
            _arrive(floor, vertex + 1, complete)
        for link in range(plant.target_first[vertex], plant.target_first[vertex + 1]):
            _arrive(floor, plant.targets[link], complete)


@inline
def _arrive(floor: Floor, vertex: int, moment: int) -> None:
    plant = floor.plant
    ready = floor.solution.starts[vertex] = max(floor.solution.starts[vertex], moment)
    floor.missing[vertex] -= 1
    if not floor.missing[vertex]:
        for choice in range(plant.choice_first[vertex], plant.choice_first[vertex + 1]):
            machine = plant.choice_machine[choice]
            floor.queue[floor.first[machine] + floor.size[machine]] = choice
            floor.size[machine] += 1
            floor.next_call[machine] = min(
                floor.next_call[machine], max(ready, floor.free[machine])
            )


@inline
def _best_choice(floor: Floor, rule: Rule, machine: int) -> int:
    """-1 if nothing is ready yet, and then the machine's next call is put off."""
    plant, now, first = floor.plant, floor.next_call[machine], floor.first[machine]
    kept, soonest, least, best = first, _NEVER, np.inf, -1
    for slot in range(first, first + floor.size[machine]):
        choice = floor.queue[slot]
        vertex = floor.owner[choice]
        if floor.solution.choices[vertex] >= 0:
            continue
        ready = floor.solution.starts[vertex]
        floor.queue[kept], kept, soonest = choice, kept + 1, min(soonest, ready)
        score = rule.base[vertex] + rule.per_slack * max(0.0, rule.urgent_from[vertex] - now)
        score += rule.per_idle * (
            max(0, ready - now) + plant.choice_duration[choice] - floor.shortest[vertex]
        )
        if floor.has_changeovers and score < least:
            gap = changeover(plant.times, machine, floor.last[machine], plant.choice_kind[choice])
            score += rule.per_changeover * gap
        if score < least:
            least, best = score, choice
    floor.size[machine], floor.next_call[machine] = kept - first, max(now, soonest)
    return best if soonest <= now else -1
