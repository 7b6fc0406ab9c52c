"""The registry of methods, and what each of them declines."""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import NamedTuple

from jsgui.model.graph.problem import Problem
from jsgui.model.plan.settings import Settings
from jsgui.solvers import refusals
from jsgui.solvers.runtime.run import Run


class Method(NamedTuple):
    label: str
    summary: str
    entry: str
    """The function that searches. It is named and not imported, because numba is slow to load."""
    declines: Callable[[Problem, Settings], str | None] = lambda *_: None

    def load(self) -> Callable[[Run], None]:
        search: Callable[[Run], None] = resolve_name(f"jsgui.solvers.{self.entry}")
        return search


METHODS = {
    "auto": Method(
        "Auto", "The best methods for this shop, with a proof if it can", "auto.driver:search"
    ),
    "annealing": Method("Annealing", "Simulated annealing", "annealing.driver:search"),
    "recolor": Method(
        "Recolouring",
        "Path recolouring, for unit time",
        "recolor.driver:search",
        refusals.recolor_refusal,
    ),
    "tabu": Method(
        "Tabu search",
        "Tabu search on the critical path",
        "heuristics:search_by_tabu",
        refusals.tabu_refusal,
    ),
    "mip": Method(
        "MIP (CBC)",
        "An exact model, for small shops",
        "exact.driver:search_mip",
        refusals.mip_refusal,
    ),
    "cpsat": Method(
        "CP-SAT", "Google's constraint solver", "exact.driver:search_cpsat", refusals.cpsat_refusal
    ),
}


def refusal(problem: Problem, settings: Settings) -> str | None:
    """Why the chosen method cannot run on this problem, if it cannot."""
    return METHODS[settings.solver].declines(problem, settings)
