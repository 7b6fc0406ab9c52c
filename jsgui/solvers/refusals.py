"""What each method declines, and why."""

import numpy as np

from jsgui.model.graph.mixed_graph import MixedGraph
from jsgui.model.graph.problem import Problem
from jsgui.model.plan.settings import Settings

MAX_EDGES = 250_000
MAX_COLOUR_BINARIES = 250_000
MAX_COLOUR_CELLS = 20_000_000
# CBC computes in doubles with tolerances near 1e-7, and must still tell one tick from the next.
MAX_TICKS = 10**8
_PLAIN_ONLY = "minimises the makespan of a textbook shop only, with no releases, downtime or pins"
_NO_HOURS = "does not model machines that have their own hours. Use auto or annealing."
_UNIT_ONLY = "is for unit time, or for durations that are all equal"


def cpsat_refusal(problem: Problem, settings: Settings) -> str | None:
    if problem.plant.times.has_hours:
        return f"cpsat {_NO_HOURS}"
    if (pairs := _pairs(problem, changeovers_only=True)) > MAX_EDGES:
        return _too_many_pairs("cpsat", pairs)
    if problem.ceiling > 2**52:
        return "cpsat reports its bounds as doubles, and this shop's are too large. Use auto."
    return None


def tabu_refusal(problem: Problem, settings: Settings) -> str | None:
    summed = problem.constraints.summed
    return "tabu minimises the makespan only. Use auto or annealing." if summed else None


def recolor_refusal(problem: Problem, settings: Settings) -> str | None:
    graph = problem.graph
    if not problem.is_plain:
        return f"recolor {_PLAIN_ONLY}. Use auto or annealing."
    if not graph.is_unit:
        return f"recolor {_UNIT_ONLY}. Switch on unit time, or use auto."
    rows = max(graph.machine_count, graph.job_work().max(initial=0))
    if rows * _typical_colours(graph) > MAX_COLOUR_CELLS:
        return "recolor's tables of machines and steps by colour would be too large. Use auto."
    return None


def uses_colour_model(problem: Problem, settings: Settings) -> bool:
    fits = problem.graph.is_unit and problem.is_plain
    by_default = settings.model == "auto" and fits and not settings.as_published
    return by_default or settings.model == "colour"


def mip_refusal(problem: Problem, settings: Settings) -> str | None:
    graph = problem.graph
    if uses_colour_model(problem, settings):
        if not problem.is_plain:
            return f"The colour model {_PLAIN_ONLY}. Use the ordering model, or auto."
        if not graph.is_unit:
            return f"The colour model {_UNIT_ONLY}. Use the ordering model, or auto."
        if graph.vertex_count * _typical_colours(graph) > MAX_COLOUR_BINARIES:
            return f"mip would need over {MAX_COLOUR_BINARIES:,} variables for this shop. Use auto."
    elif problem.plant.times.has_hours:
        return f"mip {_NO_HOURS}"
    elif (pairs := _pairs(problem)) > MAX_EDGES:
        return _too_many_pairs("mip", pairs)
    elif problem.ceiling > MAX_TICKS:
        return "mip cannot compute exactly with times this long and this fine. Use auto."
    return None


def _pairs(problem: Problem, changeovers_only: bool = False) -> int:
    """Of two choices on one machine, and of a choice and a block."""
    plant = problem.plant
    sizes = np.bincount(plant.choice_machine, minlength=problem.graph.machine_count)
    pairs = sizes * (sizes - 1) // 2 + sizes * np.diff(plant.times.block_first)
    return int(pairs[plant.times.table_first > 0].sum() if changeovers_only else pairs.sum())


def _too_many_pairs(method: str, pairs: int) -> str:
    return (
        f"{method} needs a variable for each of this shop's {pairs:,} pairs of "
        f"operations on one machine, and its limit is {MAX_EDGES:,}. Use auto or annealing."
    )


def _typical_colours(graph: MixedGraph) -> int:
    return int(graph.machine_loads().max(initial=0) + graph.job_work().max(initial=0))
