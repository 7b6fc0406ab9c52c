"""The busiest machines, and sets of machines, with the work that only they can do."""

from functools import partial

import numpy as np

from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.graph.placement import worked_by
from jsgui.model.graph.problem import Problem
from jsgui.model.plan.bounds.general import Group, groups


def bottlenecks(problem: Problem, most: int) -> list[Group]:
    def load(group: Group) -> float:
        return float(np.sum(problem.graph.duration[group.vertices]) / len(group.machines))

    return sorted(groups(problem), key=load, reverse=True)[:most]


def open_time(problem: Problem, machines: list[int], moments: Ints) -> Ints:
    """How long the machines can take on work between each moment and the next."""
    times, total = problem.views.times, np.zeros(len(moments), np.int64)
    for machine in machines:
        clock = partial(worked_by, times, machine)
        worked = moments.clip(times.first_free[machine])
        if times.weekly[machine]:
            worked = np.array([clock(moment) for moment in worked.tolist()])
        total += worked
        for start, end, _ in problem.plant.times.blocks(machine):
            total -= worked.clip(clock(start), clock(end))
    return np.diff(total)
