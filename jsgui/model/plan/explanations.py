"""Why an operation starts when it does, and how much later it could."""

from functools import cached_property

import numpy as np

from jsgui.model.graph.machine_orders import NONE, latest_starts, machine_predecessors
from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.plan.reduction import Reduction
from jsgui.model.plan.schedule import Schedule


class Explanations:
    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self._shop = schedule.instance

    @cached_property
    def slacks(self) -> Ints:
        """How far each start can slip, in these machine orders, before the makespan grows."""
        schedule, graph, reduction = self.schedule, self._shop.graph, Reduction(self._shop)
        kept, factor = reduction.kept, reduction.factor
        end, starts = schedule.last_tick // factor, schedule.starts[kept] // factor
        latest = np.full(graph.vertex_count, schedule.last_tick)
        latest[kept] = latest_starts(reduction.graph, starts, reduction.constraints, end) * factor
        sources = graph.arc_sources()
        for vertex in sources[graph.duration[sources] == 0][::-1].tolist():
            latest[vertex] = latest[vertex + 1]
        return np.where(self._shop.pinned, 0, np.maximum(0, latest - schedule.starts))

    @cached_property
    def _machine_predecessors(self) -> Ints:
        return machine_predecessors(self._shop.graph, self.schedule.starts)

    def explain(self, vertex: int) -> str:
        shop, slack = self._shop, self.slacks[vertex]
        late = self.schedule.lateness[shop.locate(vertex)[0]] or 0
        lateness = f" The job is {shop.amount(shop.time(late))} late." if late > 0 else ""
        if shop.pinned[vertex]:
            return f"{shop.describe(vertex)} is pinned.{lateness}"
        room = f"Slack: {shop.amount(shop.time(slack))}" if slack else "No slack: it is critical"
        return f"{shop.describe(vertex)} {self._cause(vertex)}. {room}.{lateness}"

    def _cause(self, vertex: int) -> str:
        shop, ends, start = self._shop, self.schedule.ends, self.schedule.starts[vertex]
        (job, step), before = shop.locate(vertex), int(self._machine_predecessors[vertex])
        causes = []
        if step and ends[vertex - 1] == start:
            causes.append(f"its step {step} on {shop.machine_of(vertex - 1)}")
        if before != NONE and ends[before] == start and not (step and before == vertex - 1):
            causes.append(f"{shop.machine_of(vertex)} to finish {shop.describe(before)}")
        machine = shop.machine_of(vertex)
        if any(w.machine == machine and shop.ticks(w.end) == start for w in shop.downtime):
            causes.append(f"the downtime of {machine} to end")
        if start and start == shop.ticks(shop.jobs[job].release):
            causes.append("its job's release")
        if start and start == shop.ticks(shop.frozen_until):
            causes.append("the frozen time to end")
        return f"waits for {' and for '.join(causes) or 'nothing'}"
