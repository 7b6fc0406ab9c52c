"""Lower bounds that are quick to compute."""

from typing import NamedTuple

import numpy as np

from jsgui.model.graph.mixed_graph import MixedGraph, running_total
from jsgui.model.graph.problem import Problem
from jsgui.model.plan.bounds.general import general_bound
from jsgui.model.plan.bounds.textbook import (
    clique_bound,
    one_machine_bound,
    path_bound,
    textbook_bound,
)
from jsgui.model.plan.reduction import reduce
from jsgui.model.shop.instance import Instance
from jsgui.model.times import Time, format_time


def quick_bound(problem: Problem) -> int:
    if problem.is_textbook:
        return textbook_bound(problem.graph, problem.constraints)
    return general_bound(problem)


def certain_graph(shop: Instance) -> MixedGraph:
    """The shop's graph, with each step that has a choice of machines in no clique."""
    graph = shop.graph
    if not (shop.has_rules and shop.plant.is_flexible):
        return graph
    certain = graph.members[np.diff(shop.plant.choice_first)[graph.members] == 1]
    sizes = np.bincount(graph.machine[certain], minlength=graph.machine_count)
    return graph._replace(clique_first=running_total(sizes), members=certain)


def shop_bound(shop: Instance, objective: str = "makespan") -> Time:
    """The quick bound in the shop's own unit, with all its rules."""
    reduction = reduce(shop, objective)
    return reduction.value(quick_bound(reduction.problem))


class NamedBound(NamedTuple):
    title: str
    value: Time
    machine: str | None = None
    job: str | None = None

    @property
    def cause(self) -> str:
        if self.machine is not None:
            return f"machine {self.machine}"
        return "the whole shop" if self.job is None else f"job {self.job}"

    def __str__(self) -> str:
        return f"{self.title}: {format_time(self.value)}, set by {self.cause}"


def explain_bounds(shop: Instance) -> list[NamedBound]:
    """The paper's bound first, and the best last."""
    if not shop.jobs:
        return []
    graph = certain_graph(shop)
    clique, path, subset = (f(graph) for f in (clique_bound, path_bound, one_machine_bound))
    bounds = [
        NamedBound("The paper's bound", shop.time(clique.ticks), shop.machines[clique.source]),
        NamedBound("Longest job", shop.time(path.ticks), job=shop.jobs[path.source].name),
        NamedBound("One-machine bound", shop.time(subset.ticks), shop.machines[subset.source]),
    ]
    if not reduce(shop).problem.is_plain:
        bounds.append(NamedBound("With all the shop's rules", shop_bound(shop)))
    return bounds
