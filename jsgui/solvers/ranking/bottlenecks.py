"""The busiest machines, and sets of machines, with the work that only they can do."""

import numpy as np

from jsgui.model.graph.problem import Problem
from jsgui.model.plan.bounds.general import Group, groups


def bottlenecks(problem: Problem, most: int) -> list[Group]:
    def load(group: Group) -> float:
        return float(np.sum(problem.graph.duration[group.vertices]) / len(group.machines))

    return sorted(groups(problem), key=load, reverse=True)[:most]
