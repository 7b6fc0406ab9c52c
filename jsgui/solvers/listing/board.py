"""Machines whose work is laid down step by step, and never moved."""

from typing import NamedTuple

import numpy as np

from jsgui.model.graph.mixed_graph import Ints, build_graph, running_total
from jsgui.model.graph.plant import Plant
from jsgui.model.graph.problem import Problem, Solution
from jsgui.solvers.orders.placement import changeover, place
from jsgui.solvers.runtime.compiler import inline, kernel

START, END, KIND, OWNER = range(4)


class Board(NamedTuple):
    plant: Plant
    plain: bool
    """No machine has changeovers, blocks or hours."""
    hindered: bool
    job: Ints
    first: Ints
    """By machine: where its slots begin."""
    size: Ints
    slots: Ints
    """A row for each, in order of time on each machine."""
    solution: Solution
    complete: Ints


def new_board(problem: Problem) -> Board:
    plant, count = problem.plant, problem.graph.vertex_count
    room = np.bincount(plant.choice_machine, minlength=problem.graph.machine_count)
    hindered = plant.times.has_hours or len(plant.times.block_start) > 0
    return Board(
        plant=plant,
        plain=not (hindered or plant.has_changeovers),
        hindered=hindered,
        job=problem.graph.job.copy(),
        first=running_total(room),
        size=np.zeros_like(room),
        slots=np.zeros((len(plant.choice_machine), 4), np.int64),
        solution=Solution(np.zeros(count, np.int64), np.zeros(count, np.int64)),
        complete=np.zeros(count, np.int64),
    )


def listed(board: Board, order: Ints) -> Solution:
    """``order`` is a topological one."""
    board.size[:] = 0
    lay_all(board, order)
    return Solution(board.solution.starts.copy(), board.solution.choices.copy())


def warm_up() -> None:
    listed(new_board(Problem(build_graph([1], [0], [1], 1))), np.zeros(1, np.int64))


@kernel
def lay_all(board: Board, order: Ints) -> None:
    for vertex in order:
        lay(board, vertex)


@kernel
def lay(board: Board, vertex: int) -> None:
    """On the machine that ends it first. All that it must wait for lies on the board."""
    plant, slots = board.plant, board.slots
    ready = plant.release[vertex]
    if vertex and board.job[vertex - 1] == board.job[vertex]:
        ready = max(ready, board.complete[vertex - 1])
    for link in range(plant.source_first[vertex], plant.source_first[vertex + 1]):
        ready = max(ready, board.complete[plant.sources[link]])
    chosen = start = at = 0
    end = 2**62
    for choice in range(plant.choice_first[vertex], plant.choice_first[vertex + 1]):
        its_start, its_end, its_slot = _opening(board, choice, ready, end)
        if its_end < end or (its_end == end and its_start > start):
            chosen, start, end, at = choice, its_start, its_end, its_slot
    machine = plant.choice_machine[chosen]
    for slot in range(board.first[machine] + board.size[machine], at, -1):
        for field in range(4):
            slots[slot, field] = slots[slot - 1, field]
    slots[at, START], slots[at, END] = start, end
    slots[at, KIND], slots[at, OWNER] = plant.choice_kind[chosen], vertex
    board.size[machine] += 1
    board.solution.starts[vertex], board.solution.choices[vertex] = start, chosen
    board.complete[vertex] = end + plant.wait[vertex]


@inline
def _opening(board: Board, choice: int, ready: int, to_beat: int) -> tuple[int, int, int]:
    """Its start, its end and its slot. The search gives up once it cannot end by ``to_beat``."""
    plant, slots, times = board.plant, board.slots, board.plant.times
    machine, kind = plant.choice_machine[choice], plant.choice_kind[choice]
    duration, first = plant.choice_duration[choice], board.first[machine]
    at, stop = first, first + board.size[machine]
    high = stop
    while at < high:
        middle = (at + high) >> 1
        at, high = (middle + 1, high) if slots[middle, START] < ready + duration else (at, middle)
    while True:
        free = slots[at - 1, END] if at > first else times.first_free[machine]
        start = max(ready, free)
        end = start + duration
        if end > to_beat:
            return start, end, at
        if at == stop or end <= slots[at, START]:
            if board.plain:
                return start, end, at
            last = slots[at - 1, KIND] if at > first else times.first_kind[machine]
            if board.hindered:
                start, end = place(times, machine, free, last, ready, kind, duration)
            else:
                start = max(ready, free + changeover(times, machine, last, kind))
                end = start + duration
            if at == stop or _leaves_room(board, machine, end, kind, at):
                return start, end, at
        at += 1


@inline
def _leaves_room(board: Board, machine: int, end: int, kind: int, slot: int) -> bool:
    times, start, its_kind = board.plant.times, board.slots[slot, START], board.slots[slot, KIND]
    if not board.hindered:
        return bool(end + changeover(times, machine, kind, its_kind) <= start)
    duration = board.plant.choice_duration[board.solution.choices[board.slots[slot, OWNER]]]
    return bool(place(times, machine, end, kind, start, its_kind, duration)[0] == start)
