"""What each method declines, and why. The graphs here are reduced ones."""

import numpy as np

from jsgui.model.graph.constraints import Constraints
from jsgui.model.graph.mixed_graph import MixedGraph
from jsgui.model.plan.settings import Settings

MAX_EDGES = 250_000
MAX_COLOUR_BINARIES = 250_000
MAX_COLOUR_CELLS = 20_000_000
# CBC computes in doubles with tolerances near 1e-7, and must still tell one tick from the next.
MAX_TICKS = 10**8
_PLAIN_ONLY = "minimises the makespan only, and knows no releases, downtime or pins"
_UNIT_ONLY = "is for unit time, or for durations that are all equal"


def cpsat_refusal(graph: MixedGraph, constraints: Constraints, settings: Settings) -> str | None:
    if constraints.summed and constraints.ceiling(graph) > 2**52:
        return "cpsat reports its bounds as doubles, and this weighted sum is too large. Use auto."
    return None


def tabu_refusal(graph: MixedGraph, constraints: Constraints, settings: Settings) -> str | None:
    return (
        "tabu minimises the makespan only. Use auto or annealing." if constraints.summed else None
    )


def recolor_refusal(graph: MixedGraph, constraints: Constraints, settings: Settings) -> str | None:
    if not constraints.is_plain:
        return f"recolor {_PLAIN_ONLY}. Use auto or annealing."
    if not graph.is_unit:
        return f"recolor {_UNIT_ONLY}. Switch on unit time, or use auto."
    rows = max(graph.machine_count, graph.job_work().max(initial=0))
    if rows * _typical_colours(graph) > MAX_COLOUR_CELLS:
        return "recolor's tables of machines and steps by colour would be too large. Use auto."
    return None


def uses_colour_model(graph: MixedGraph, constraints: Constraints, settings: Settings) -> bool:
    fits = graph.is_unit and constraints.is_plain
    by_default = settings.model == "auto" and fits and not settings.as_published
    return by_default or settings.model == "colour"


def mip_refusal(graph: MixedGraph, constraints: Constraints, settings: Settings) -> str | None:
    pairs = graph.edge_count + int(np.diff(graph.clique_first) @ np.diff(constraints.down_first))
    if uses_colour_model(graph, constraints, settings):
        if not constraints.is_plain:
            return f"The colour model {_PLAIN_ONLY}. Use the ordering model, or auto."
        if not graph.is_unit:
            return f"The colour model {_UNIT_ONLY}. Use the ordering model, or auto."
        if graph.vertex_count * _typical_colours(graph) > MAX_COLOUR_BINARIES:
            return f"mip would need over {MAX_COLOUR_BINARIES:,} variables for this shop. Use auto."
    elif pairs > MAX_EDGES:
        return (
            f"mip needs a variable for each of this shop's {pairs:,} pairs of "
            f"operations on one machine, and its limit is {MAX_EDGES:,}. Use auto or annealing."
        )
    elif constraints.ceiling(graph) > MAX_TICKS:
        return "mip cannot compute exactly with times this long and this fine. Use auto."
    return None


def _typical_colours(graph: MixedGraph) -> int:
    return int(graph.machine_loads().max(initial=0) + graph.job_work().max(initial=0))
