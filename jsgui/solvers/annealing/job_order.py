"""A walk among the orders in which whole jobs are laid on the board.

One move gives a job up or rushes it, for which a walk of single steps would have to climb far.
"""

import math
from typing import NamedTuple

import numpy as np

from jsgui.model.graph.constraints import Constraints
from jsgui.model.graph.mixed_graph import Floats, Ints, build_graph
from jsgui.model.graph.problem import Problem, Solution
from jsgui.solvers.annealing.timed import typical_rise
from jsgui.solvers.critical.sequence import counter
from jsgui.solvers.listing.board import OWNER, Board, lay, new_board
from jsgui.solvers.runtime.compiler import inline, kernel, part
from jsgui.solvers.runtime.random import RandomState, below, random_state, uniform

TEMPERATURES = 3.0, 0.3
"""Hot and cold, as in ``annealing.timed``."""
SWAP = 0.4
"""The chance that a move exchanges two jobs, and does not shift one."""
_NOT_LAID = 2**60


class Laid(NamedTuple):
    board: Board
    order: Ints
    turn: Ints
    """By vertex: the place in the order at which it was laid."""
    cost: Ints
    """By place: of the jobs before it."""


class OrderState(NamedTuple):
    kept: Laid
    trial: Laid
    constraints: Constraints
    first: Ints
    stack: Ints
    best_value: Ints
    best: Solution
    random: RandomState


class JobOrderWalk:
    """For an objective that is a sum."""

    def __init__(
        self, problem: Problem, ranks: Ints | Floats, generator: np.random.Generator
    ) -> None:
        self._problem, count = problem, problem.graph.vertex_count
        order = np.argsort(ranks, kind="stable")
        kept, trial = (
            Laid(
                new_board(problem),
                order.copy(),
                np.zeros(count, np.int64),
                np.zeros(len(order) + 1, np.int64),
            )
            for _ in range(2)
        )
        best = Solution(np.zeros(count, np.int64), np.zeros(count, np.int64))
        self._state = OrderState(
            kept,
            trial,
            problem.constraints,
            problem.graph.first.copy(),
            np.zeros(count + 1, np.int64),
            counter(_NOT_LAID),
            best,
            random_state(generator),
        )
        self.advance(0, 1.0, 0)

    @property
    def current(self) -> int:
        return int(self._state.kept.cost[-1])

    @property
    def best(self) -> Solution:
        return self._state.best

    def temperatures(self) -> tuple[float, float]:
        rise = max(1.0, typical_rise(self._problem.graph, self._problem.constraints))
        return TEMPERATURES[0] * rise, TEMPERATURES[1] * rise

    def advance(self, moves: int, temperature: float, goal: int) -> None:
        try_orders(self._state, moves, temperature, goal)


def warm_up() -> None:
    JobOrderWalk(Problem(build_graph([1], [0], [1], 1)), np.zeros(1), np.random.default_rng(0))


@kernel
def try_orders(state: OrderState, trials: int, temperature: float, goal: int) -> None:
    """The first call also lays the order that it starts from."""
    kept, order, random = state.kept, state.trial.order, state.random
    jobs, fresh = len(order), state.best_value[0] == _NOT_LAID
    for _ in range(trials + fresh):
        low, limit = 0, np.inf
        if not fresh:
            source = below(random, jobs)
            target = source + int(jobs ** uniform(random)) * (2 * below(random, 2) - 1)
            if not 0 <= target < jobs or state.best_value[0] <= goal:
                continue
            _reorder(kept.order, order, source, target, uniform(random) < SWAP)
            low = min(source, target)
            limit = kept.cost[jobs] - temperature * math.log(uniform(random))
        _copy(kept, state.trial, low)
        if _lay_from(state, low, limit):
            _copy(state.trial, kept, jobs)
            for place in range(jobs):
                kept.order[place] = order[place]
            if kept.cost[jobs] < state.best_value[0]:
                state.best_value[0] = kept.cost[jobs]
                _copy_solution(kept.board.solution, state.best)
        fresh = False


@inline
def _reorder(old: Ints, new: Ints, source: int, target: int, swap: bool) -> None:
    way = 1 if target > source else -1
    for place in range(len(old)):
        new[place] = old[place]
    for place in range(source, source + way if swap else target, way):
        new[place] = old[target if swap else place + way]
    new[target] = old[source]


@part
def _copy(source: Laid, target: Laid, turns: int) -> None:
    """As it was after so many jobs."""
    old, new = source.board, target.board
    for machine in range(len(old.size)):
        at = first = old.first[machine]
        for slot in range(first, first + old.size[machine]):
            for field in range(4):
                new.slots[at, field] = old.slots[slot, field]
            at += source.turn[old.slots[slot, OWNER]] < turns
        new.size[machine] = at - first
    for vertex in range(len(source.turn)):
        target.turn[vertex] = source.turn[vertex] if source.turn[vertex] < turns else _NOT_LAID
        new.complete[vertex] = old.complete[vertex]
    _copy_solution(old.solution, new.solution)
    for place in range(turns + 1):
        target.cost[place] = source.cost[place]


@inline
def _copy_solution(source: Solution, target: Solution) -> None:
    for vertex in range(len(source.starts)):
        target.starts[vertex] = source.starts[vertex]
        target.choices[vertex] = source.choices[vertex]


@inline
def _lay_from(state: OrderState, low: int, limit: float) -> bool:
    """False once the cost passes ``limit``. A job brings along what it is linked after."""
    laid = state.trial
    stack = state.stack
    constraints = state.constraints
    plant = state.trial.board.plant
    for place in range(low, len(laid.order)):
        job = laid.order[place]
        final = stack[0] = state.first[job + 1] - 1
        depth = int(laid.turn[final] == _NOT_LAID)
        while depth:
            vertex, needed = stack[depth - 1], -1
            for link in range(plant.source_first[vertex], plant.source_first[vertex + 1]):
                needed = (
                    plant.sources[link] if laid.turn[plant.sources[link]] == _NOT_LAID else needed
                )
            if vertex > state.first[laid.board.job[vertex]] and laid.turn[vertex - 1] == _NOT_LAID:
                needed = vertex - 1
            if needed < 0:
                lay(laid.board, vertex)
                laid.turn[vertex], depth = place, depth - 1
            else:
                stack[depth], depth = needed, depth + 1
        late = max(0, laid.board.complete[final] - constraints.due[job])
        laid.cost[place + 1] = laid.cost[place] + constraints.weight[job] * late
        if laid.cost[place + 1] > limit:
            return False
    return True
