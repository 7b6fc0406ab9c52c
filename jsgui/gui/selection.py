"""What the user has picked."""

from typing import NamedTuple

from jsgui.drawing.charts.chart import NO_FOCUS, Focus
from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.instance import Instance


class Selection(NamedTuple):
    """By name, so that it survives edits and applies to an older schedule too."""

    job: str | None = None
    step: int | None = None
    machine: str | None = None

    def focus_in(self, shop: Instance, schedule: Schedule | None) -> Focus:
        """In terms of ``shop``, as far as it exists there."""
        if self.machine is not None:
            return Focus(machine=shop.machine_numbers.get(self.machine))
        job = None if self.job is None else shop.job_numbers.get(self.job)
        if job is None:
            return NO_FOCUS
        if self.step is None or self.step >= len(shop.jobs[job].operations):
            return Focus(job=job)
        planned = schedule and (schedule.instance is shop or schedule.instance == shop)
        graph = schedule.graph if schedule and planned else shop.graph
        vertex = int(graph.first[job]) + self.step
        return Focus(vertex, job, int(graph.machine[vertex]))
