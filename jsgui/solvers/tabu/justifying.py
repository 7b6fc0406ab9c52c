"""For very long routes: list scheduling forwards and backwards in turn.

Each pass takes the steps in the order in which the last one left them, which never lengthens the
schedule.
"""

import numpy as np

from jsgui.model.graph.mixed_graph import Floats, Ints, MixedGraph, build_graph
from jsgui.model.graph.problem import Problem
from jsgui.solvers.listing.board import listed, new_board
from jsgui.solvers.runtime.pace import Pace
from jsgui.solvers.runtime.run import Run
from jsgui.solvers.tabu.driver import TabuSearch

TABU_SHARE = 0.08
"""Of the time, before the best schedule is justified again."""


def justify_and_search(run: Run, worker: int, pace: Pace) -> None:
    """Each step is first placed by the share of its job that is done at its middle."""
    graph, tabu = run.graph, TabuSearch(run, from_best=True)
    problems = Problem(graph), Problem(_mirrored(graph))
    boards = [new_board(problem) for problem in problems]

    def laid(side: int, priorities: Ints | Floats) -> Ints:
        return listed(boards[side], np.argsort(priorities, kind="stable")).starts

    def justify(starts: Ints) -> None:
        run.phase, before = "List scheduling", np.inf
        while (length := int((starts + graph.duration).max())) < before and not run.over:
            backwards = laid(1, -(starts + graph.duration)[::-1])
            starts, before = laid(0, -(backwards[::-1] + graph.duration)), length
            run.offer(starts)

    justify(laid(0, (graph.head + graph.duration / 2) / graph.job_work()[graph.job]))
    while not pace.finished:
        tabu.improve(worker, pace.part(min(1.0, TABU_SHARE / max(1e-9, 1 - pace.fraction))))
        justify(run.starts)


def _mirrored(graph: MixedGraph) -> MixedGraph:
    lengths = np.diff(graph.first)[::-1]
    return build_graph(lengths, graph.machine[::-1], graph.duration[::-1], graph.machine_count)
