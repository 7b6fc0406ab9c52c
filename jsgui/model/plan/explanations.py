"""Why an operation starts when it does, and how much later it could."""

from functools import cached_property

import numpy as np

from jsgui.model.graph.machine_orders import NONE, latest_starts, machine_predecessors
from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.plan.reduction import Reduction
from jsgui.model.plan.schedule import Schedule
from jsgui.model.plan.settings import OBJECTIVES

_NEVER = 2**60


class Explanations:
    def __init__(self, schedule: Schedule, objective: str = "makespan") -> None:
        self.schedule, self.objective = schedule, objective
        self._shop = schedule.instance

    @cached_property
    def slacks(self) -> Ints:
        """How far each start can slip, in these machine orders, before the objective grows."""
        schedule, graph = self.schedule, self._shop.graph
        reduction = Reduction(self._shop, self.objective, factor=1)
        kept, latest = reduction.kept, self._deadlines()[graph.job]
        deadlines = latest[kept[reduction.graph.first[:-1]]]
        latest[kept] = latest_starts(
            reduction.graph, schedule.starts[kept], reduction.constraints, deadlines
        )
        sources = graph.arc_sources()
        for vertex in sources[graph.duration[sources] == 0][::-1].tolist():
            latest[vertex] = latest[vertex + 1]
        return np.where(self._shop.pinned, 0, np.maximum(0, latest - schedule.starts))

    def _deadlines(self) -> Ints:
        """By job: the last end that costs no more than the present one."""
        schedule, jobs = self.schedule, self._shop.jobs
        if self.objective == "makespan":
            return np.full(len(jobs), schedule.last_tick)
        spare = [_NEVER if late is None else max(0, -late) for late in schedule.lateness]
        if self.objective == "completion":
            spare = [0] * len(jobs)
        return schedule.completions + np.where([job.weight > 0 for job in jobs], spare, _NEVER)

    @cached_property
    def _machine_predecessors(self) -> Ints:
        return machine_predecessors(self._shop.graph, self.schedule.starts)

    def explain(self, vertex: int) -> str:
        shop, slack = self._shop, self.slacks[vertex]
        late = self.schedule.lateness[shop.locate(vertex)[0]] or 0
        lateness = f" The job is {shop.amount(shop.time(late))} late." if late > 0 else ""
        if shop.pinned[vertex]:
            return f"{shop.describe(vertex)} is pinned.{lateness}"
        judged = OBJECTIVES[self.objective].lower()
        if slack > _NEVER // 2:
            room = f"No delay of it raises the {judged}"
        elif slack:
            room = f"Slack: {shop.amount(shop.time(slack))} before the {judged} grows"
        else:
            room = f"No slack: any delay raises the {judged}"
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
