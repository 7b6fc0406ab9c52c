"""Why an operation starts when it does, and how much later it could."""

from functools import cached_property

from jsgui.model.graph import Ints
from jsgui.model.schedule import Schedule
from jsgui.model.sequencing import NONE, latest_starts, machine_predecessors
from jsgui.model.times import format_time


class Waiting:
    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self._shop = schedule.instance

    @cached_property
    def slacks(self) -> Ints:
        """How far each start can slip, in these machine orders, before the makespan grows."""
        schedule = self.schedule
        return latest_starts(self._shop.graph, schedule.starts) - schedule.starts

    @cached_property
    def _machine_predecessors(self) -> Ints:
        return machine_predecessors(self._shop.graph, self.schedule.starts)

    def explain(self, vertex: int) -> str:
        shop, slack = self._shop, self.slacks[vertex]
        amount = f"{format_time(shop.time(slack))} {'' if shop.unit_time else shop.time_unit}"
        room = f"Slack: {amount.strip()}" if slack else "No slack: it is critical"
        return f"{shop.describe(vertex)} {self._cause(vertex)}. {room}."

    def _cause(self, vertex: int) -> str:
        shop, ends, start = self._shop, self.schedule.ends, self.schedule.starts[vertex]
        step, before = shop.locate(vertex)[1], int(self._machine_predecessors[vertex])
        causes = []
        if step and ends[vertex - 1] == start:
            causes.append(f"its step {step} on {shop.machine_of(vertex - 1)}")
        if before != NONE and ends[before] == start and not (step and before == vertex - 1):
            causes.append(f"{shop.machine_of(vertex)} to finish {shop.describe(before)}")
        return f"waits for {' and for '.join(causes) or 'nothing'}"
