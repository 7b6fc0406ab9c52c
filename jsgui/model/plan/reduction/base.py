"""What the two reductions share: the objective, in whole numbers."""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import NDArray

from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.graph.problem import Problem, Solution
from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.instance import Instance
from jsgui.model.times import Time, divided, whole_scale

MAX_VALUE = 2**61


class Reduction(ABC):
    problem: Problem
    kept: Ints
    """The shop's vertex for each of the problem's."""
    factor = 1

    def __init__(self, shop: Instance, objective: str) -> None:
        self._shop, self._summed = shop, objective != "makespan"
        self._due, self._weight, weight_scale = self._costs(objective)
        self._scale = shop.ticks_per_unit * weight_scale

    def value(self, reduced: int) -> Time:
        """A value of the objective, in the shop's own unit."""
        return divided(reduced * self.factor, self._scale)

    @abstractmethod
    def schedule(self, solution: Solution) -> Schedule: ...

    @abstractmethod
    def solution(self, schedule: Schedule) -> Solution:
        """One that is no worse than a feasible ``schedule``."""

    def _base(self, completions: Ints, settled: NDArray[np.bool_]) -> int:
        """What the jobs that have no free work contribute."""
        late = (completions - self._due)[settled].clip(0).astype(object)
        summed = late @ self._weight[settled].astype(object)
        return int(summed if self._summed else completions[settled].max(initial=0))

    def _costs(self, objective: str) -> tuple[Ints, Ints, int]:
        """Due dates, whole weights, and what the weights were multiplied by."""
        shop = self._shop
        due, weight = np.zeros((2, len(shop.jobs)), np.int64)
        if objective == "makespan":
            return due, weight, 1
        scale = whole_scale(job.weight for job in shop.jobs)
        for number, job in enumerate(shop.jobs):
            if objective == "completion":
                weight[number] = int(job.weight * scale)
            elif job.due is not None:
                due[number] = shop.ticks(job.due, down=True)
                weight[number] = int(job.weight * scale)
        return due, weight, scale
