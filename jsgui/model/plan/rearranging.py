"""Moving an operation by hand to another place in its machine's order."""

import numpy as np

from jsgui.model.errors import InputError
from jsgui.model.plan.reduction import Reduction
from jsgui.model.plan.schedule import Schedule


class Rearranging:
    """``queue`` is the order of the machine's unpinned work. The operation is now at ``place``."""

    def __init__(self, schedule: Schedule, vertex: int) -> None:
        self.schedule, self.vertex = schedule, vertex
        self._shop = shop = schedule.instance
        graph = shop.graph
        self._queued = (graph.duration > 0) & ~shop.pinned
        if shop.pinned[vertex]:
            raise InputError(f"{shop.describe(vertex)} is pinned. Unpin it to move it")
        if not self._queued[vertex]:
            raise InputError(f"{shop.describe(vertex)} takes no time, so it has no place to change")
        self._reduction = Reduction(shop)
        self._order = np.argsort(schedule.starts, kind="stable")
        same_machine = self._queued & (graph.machine == graph.machine[vertex])
        self._positions = np.flatnonzero(same_machine[self._order])
        self.queue = self._order[self._positions]
        self.place = int(np.flatnonzero(self.queue == vertex)[0])

    def moved(self, place: int) -> Schedule:
        """Every other order is kept, and everything starts as early as it then can."""
        low, high = sorted(self._positions[[self.place, place]].tolist())
        way = 1 if place > self.place else -1
        order = self._order.copy()
        span = order[low : high + 1][::way]
        span[:] = self._carried_past(span.tolist())
        return Schedule(
            self._shop, self._reduction.expand(self._reduction.retimed(order.argsort()))
        )

    def _carried_past(self, span: list[int]) -> list[int]:
        """The first vertex goes to the end, and with it all that must stay on that side of it."""
        graph = self._shop.graph
        stay, carried = [], span[:1]
        # By job and by machine: the step of the moved job through which it is tied to the move.
        jobs: dict[int, int] = {}
        machines: dict[int, int] = {}
        for vertex in span[1:]:
            job = int(graph.job[vertex])
            machine = int(graph.machine[vertex]) if self._queued[vertex] else -1
            own = job == graph.job[self.vertex]
            tie = vertex if own else jobs.get(job, machines.get(machine))
            if tie is None:
                stay.append(vertex)
                continue
            if machine == graph.machine[self.vertex]:
                raise InputError(self._cycle(vertex, tie))
            carried.append(vertex)
            jobs.setdefault(job, tie)
            if self._queued[vertex]:
                machines.setdefault(machine, tie)
        return stay + carried

    def _cycle(self, other: int, tie: int) -> str:
        moved, blocking, link = map(self._shop.describe, (self.vertex, other, tie))
        later = tie > self.vertex
        refusal = f"{moved} cannot go {'after' if later else 'before'} {blocking}"
        if other == tie:
            return f"{refusal}: a job's steps keep their order"
        reason = f"that waits for {link}" if later else f"{link} waits for that"
        return f"{refusal}: {reason}, so this would make a cycle"
