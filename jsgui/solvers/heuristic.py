"""The search that suits a graph best, for the methods that lean on one."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from jsgui.solvers.annealing import driver as annealing
from jsgui.solvers.annealing import general, timed
from jsgui.solvers.recolor import driver as recolor
from jsgui.solvers.refusals import recolor_refusal
from jsgui.solvers.runtime.compiler import load_kernels
from jsgui.solvers.runtime.pace import Pace
from jsgui.solvers.runtime.run import Run
from jsgui.solvers.tabu import driver as tabu

BRIEF_SECONDS = 0.2
# Beyond this, recolouring makes too few sweeps in seconds for its prices to settle.
MAX_RECOLOURED_VERTICES = 20_000


class Heuristic(NamedTuple):
    warm_up: Callable[[], None]
    improve: Callable[[int, Pace], None]
    """One worker's search from the run's best schedule. It may be called again to go on."""


def best_heuristic(run: Run) -> Heuristic:
    if not run.problem.is_textbook:
        return Heuristic(general.warm_up, partial(annealing.anneal_in_rounds, run))
    if run.constraints.summed:
        return Heuristic(timed.warm_up, partial(annealing.anneal_in_rounds, run))
    small = run.graph.vertex_count <= MAX_RECOLOURED_VERTICES
    if small and recolor_refusal(run.problem, run.settings) is None:
        return Heuristic(recolor.warm_up, partial(recolor.recolour, run))
    return Heuristic(tabu.warm_up, tabu.TabuSearch(run).improve)


def improve_briefly(run: Run) -> None:
    """A good schedule gives an exact model narrow windows and a value to prune with."""
    heuristic = best_heuristic(run)
    if load_kernels(run, heuristic.warm_up):
        share = min(0.1, BRIEF_SECONDS / run.settings.time_limit)
        run.on_all_workers(lambda worker: heuristic.improve(worker, Pace(run, share=share)))
        run.current = run.temperature = float("nan")
