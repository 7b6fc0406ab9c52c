"""Tabu search for the makespan of any shop, in short descents from a pool as in ``driver``."""

from typing import NamedTuple

import numpy as np

from jsgui.model.graph.mixed_graph import Floats, Ints, build_graph
from jsgui.model.graph.problem import Problem, Solution
from jsgui.solvers.critical.sequence import AFTER, BEFORE, counter, signed
from jsgui.solvers.dispatch.rules import dispatched
from jsgui.solvers.orders.state import Orders, holder, load, move, new_orders, retime, store
from jsgui.solvers.runtime.compiler import inline, kernel
from jsgui.solvers.runtime.pace import Pace
from jsgui.solvers.runtime.pool import Pool
from jsgui.solvers.runtime.random import below, random_state
from jsgui.solvers.runtime.run import Run
from jsgui.solvers.tabu.driver import noisy_ranks
from jsgui.solvers.tabu.general_moves import (
    BEFORE_NODE,
    CHOICE,
    SIDE,
    TARGET,
    VERTEX,
    Scan,
    pair_slot,
    retail,
    scan_block,
    scan_other_machines,
)

PATIENCE_PER_VERTEX, LEAST_PATIENCE = 4, 1000
TENURES = 3, 14
THRIFTS = 0.25, 8.0
"""Each descent draws what more work costs from this range. A busy shop needs quick machines."""


class Descent(NamedTuple):
    orders: Orders
    scan: Scan
    makespan: Ints
    work: Ints
    """The present total, and that of the best schedule, where it breaks ties."""
    improved_at: Ints
    best: Solution


class GeneralTabuSearch:
    def __init__(self, run: Run) -> None:
        self._run, self._pool = run, Pool(run.graph)
        self._generators = [run.random(worker) for worker in range(run.settings.workers)]

    def improve(self, worker: int, pace: Pace) -> None:
        run, generator = self._run, self._generators[worker]
        run.phase = "Tabu search"
        descent, tenure, first = new_descent(run.problem, generator), 0, worker == 0
        patience = max(LEAST_PATIENCE, PATIENCE_PER_VERTEX * run.graph.vertex_count)
        for moves in pace.slices():
            while moves and run.best > run.bound:
                if not tenure:
                    load(
                        run.problem,
                        descent.orders,
                        *(run.solution if first else self._origin(generator, pace)),
                    )
                    descent.scan.thrift[0] = np.exp(generator.uniform(*np.log(THRIFTS)))
                    begin(descent)
                    tenure, first = int(generator.integers(*TENURES)), False
                moves = descend(descent, moves, patience, tenure, run.bound)
                if descent.scan.record[0] < run.best:
                    run.offer(*descent.best)
                if moves:
                    self._pool.add(descent.best, int(descent.scan.record[0]), pace.fraction)
                    moves, tenure = moves - 1, 0
            if worker == 0:
                run.current = float(descent.makespan[0])

    def _origin(self, generator: np.random.Generator, pace: Pace) -> tuple[Ints | Floats, Ints]:
        run = self._run
        if not self._pool.is_filling(pace.fraction):
            return self._pool.relink(generator)
        return (
            dispatched(run.problem, noisy_ranks(run.graph, generator), lambda: run.over)
            or run.solution
        )


def new_descent(problem: Problem, generator: np.random.Generator) -> Descent:
    orders, count = new_orders(problem), problem.graph.vertex_count
    scan = Scan(
        rest=np.zeros_like(orders.end),
        tail=np.zeros_like(orders.end),
        pair_until=np.zeros(2**15, np.int64),
        choice_until=np.zeros_like(problem.plant.choice_machine),
        iteration=counter(),
        record=counter(),
        thrift=np.ones(1),
        has_changeovers=problem.plant.has_changeovers,
        score=np.zeros(1),
        move=np.zeros(5, np.int64),
        random=random_state(generator),
    )
    best = Solution(np.zeros(count, np.int64), np.zeros(count, np.int64))
    return Descent(orders, scan, counter(), np.zeros(2, np.int64), counter(), best)


def warm_up() -> None:
    problem = Problem(build_graph([1], [0], [1], 1))
    descent = new_descent(problem, np.random.default_rng(0))
    load(problem, descent.orders, np.zeros(1), np.zeros(1, np.int64))
    begin(descent)
    descend(descent, 1, 1, 1, 0)


@kernel
def begin(descent: Descent) -> None:
    """With nothing banned."""
    orders, scan = descent.orders, descent.scan
    scan.iteration[0] += 1000
    scan.record[0], descent.work[0] = 2**62, 0
    for vertex in range(len(orders.order)):
        descent.work[0] += orders.duration[vertex]
    retail(orders, scan, len(orders.order) - 1)
    _judge(descent)


@kernel
def descend(descent: Descent, iterations: int, patience: int, tenure: int, goal: int) -> int:
    """Move until ``patience`` moves bring nothing better. Returns how many iterations remain."""
    orders, scan = descent.orders, descent.scan
    while (
        iterations
        and scan.iteration[0] - descent.improved_at[0] < patience
        and scan.record[0] > goal
    ):
        iterations -= 1
        scan.iteration[0] += 1
        _choose(descent)
        vertex, choice = scan.move[VERTEX], scan.move[CHOICE]
        if vertex < 0:
            continue
        until, side = scan.iteration[0] + tenure + below(scan.random, tenure + 3), scan.move[SIDE]
        other, old_choice, old_duration = vertex, orders.choice[vertex], orders.duration[vertex]
        while other != scan.move[TARGET]:
            other = signed(orders.queue[side, other])
            scan.pair_until[pair_slot(scan, vertex, other, side)] = until
        low, high = move(orders, vertex, choice, scan.move[BEFORE_NODE])
        if low < 0:
            scan.choice_until[choice] = until
            continue
        if choice != old_choice:
            scan.choice_until[old_choice] = until + tenure
        descent.work[0] += orders.duration[vertex] - old_duration
        retime(orders, low)
        retail(orders, scan, high)
        _judge(descent)
    return iterations


@inline
def _judge(descent: Descent) -> None:
    orders, scan, work, makespan = descent.orders, descent.scan, descent.work, 0
    for vertex in orders.finals:
        makespan = max(makespan, orders.complete[vertex])
    descent.makespan[0] = makespan
    if makespan < scan.record[0] or (makespan == scan.record[0] and work[0] < work[1]):
        scan.record[0], work[1], descent.improved_at[0] = makespan, work[0], scan.iteration[0]
        store(orders, descent.best)


@inline
def _choose(descent: Descent) -> None:
    """Follow one critical path back from its end, block by block."""
    orders, scan, count = descent.orders, descent.scan, len(descent.orders.order)
    scan.score[0], scan.move[VERTEX] = np.inf, -1
    last = ties = 0
    for final in orders.finals:
        if orders.complete[final] == descent.makespan[0]:
            ties += 1
            last = signed(final) if below(scan.random, ties) == 0 else last
    while last < count:
        first, held_by = last, holder(orders, last, scan.random)
        while held_by < count and held_by == orders.queue[BEFORE, first]:
            first, held_by = held_by, holder(orders, held_by, scan.random)
        vertex = first
        while True:
            scan_block(orders, scan, vertex, first, last, AFTER)
            scan_block(orders, scan, vertex, last, first, BEFORE)
            scan_other_machines(orders, scan, vertex)
            if vertex == last:
                break
            vertex = signed(orders.queue[AFTER, vertex])
        last = held_by
