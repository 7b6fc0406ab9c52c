"""Short descents by tabu search: from dispatched schedules at first, and then between elites."""

from collections.abc import Iterator

import numpy as np

from jsgui.model.graph import Floats, Ints, MixedGraph, build_graph
from jsgui.solvers.compiler import load_kernels
from jsgui.solvers.critical.sequence import new_sequence, set_priorities
from jsgui.solvers.dispatch import dispatch, slopes
from jsgui.solvers.pace import Pace
from jsgui.solvers.run import Run
from jsgui.solvers.tabu.kernels import begin, descend, new_tabu
from jsgui.solvers.tabu.pool import Pool

PATIENCE_PER_VERTEX, LEAST_PATIENCE = 6, 4000
"""A descent ends after so many moves that bring nothing better."""
TENURES = (4, 10)
"""Each descent draws its shortest tenure from this range."""


def search(run: Run) -> None:
    if load_kernels(run, warm_up):
        tabu = TabuSearch(run)
        run.on_all_workers(lambda worker: tabu.improve(worker, Pace(run)))


class TabuSearch:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._pool = Pool(run.graph)
        self._generators = [run.random(worker) for worker in range(run.settings.workers)]

    def improve(self, worker: int, pace: Pace) -> None:
        run, graph, generator = self._run, self._run.graph, self._generators[worker]
        run.phase = "Tabu search"
        sequence, tabu = new_sequence(graph), new_tabu(graph, generator)
        origins = self._origins(worker, pace)
        patience = max(LEAST_PATIENCE, PATIENCE_PER_VERTEX * graph.vertex_count)
        tenure = 0  # Between descents.
        for moves in pace.slices():
            while moves and run.best > run.bound:
                if not tenure:
                    set_priorities(graph, sequence, next(origins))
                    begin(sequence, tabu)
                    tenure = int(generator.integers(*TENURES))
                moves = descend(sequence, tabu, moves, patience, tenure, run.bound)
                if tabu.best[0] < run.best:
                    run.offer(tabu.best_starts)
                if moves:
                    self._pool.add(tabu.best_starts, pace.fraction)
                    tenure = 0
            if worker == 0:
                run.current = float(sequence.makespan[0])

    def _origins(self, worker: int, pace: Pace) -> Iterator[Ints | Floats]:
        graph, generator = self._run.graph, self._generators[worker]
        if worker == 0:
            yield self._run.starts
        while True:
            if self._pool.is_filling(pace.fraction):
                yield _dispatched(graph, generator)
            else:
                yield self._pool.relink(generator)


def _dispatched(graph: MixedGraph, generator: np.random.Generator) -> Ints:
    """By one of two rules, with some noise on each job's rank."""
    slope, flow = slopes(graph)
    if generator.random() < flow:
        noisy = slope + generator.normal(0, 0.2 * slope.std(), graph.job_count)
        return dispatch(graph, (-noisy).argsort().argsort()[graph.job])
    weights = generator.integers(80, 120, graph.job_count)[graph.job]
    return dispatch(graph, -((graph.duration + graph.tail) * (weights / 100)).astype(np.int64))


def warm_up() -> None:
    graph = build_graph([1], [0], [1], 1)
    sequence, tabu = new_sequence(graph), new_tabu(graph, np.random.default_rng(0))
    set_priorities(graph, sequence, np.zeros(1))
    begin(sequence, tabu)
    descend(sequence, tabu, 1, 1, 1, 0)
