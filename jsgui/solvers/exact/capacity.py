"""The sizes beyond which an exact model cannot be built or trusted."""

from jsgui.model.graph import MixedGraph
from jsgui.solvers.settings import Settings

MAX_EDGES = 250_000
# CBC computes in doubles with tolerances near 1e-7, and must still tell one tick from the next.
MAX_TICKS = 10**8


def mip_refusal(graph: MixedGraph, settings: Settings) -> str | None:
    if graph.edge_count > MAX_EDGES:
        return (
            f"mip needs a variable for each of this shop's {graph.edge_count:,} pairs of "
            f"operations on one machine, and its limit is {MAX_EDGES:,}. Use auto or annealing."
        )
    if graph.duration.sum() > MAX_TICKS:
        return "mip cannot compute exactly with durations this long and this fine. Use auto."
    return None
