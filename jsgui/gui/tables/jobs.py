"""The Jobs table."""

from PySide6.QtGui import QColor

from jsgui.gui.document import Selection
from jsgui.gui.tables.base import Column, Mask, ShopTable, job_colour
from jsgui.model.edits import jobs as edits
from jsgui.model.edits.lists import Changes
from jsgui.model.instance import Instance
from jsgui.model.times import format_time


class JobsTable(ShopTable):
    noun = "job"

    def make_columns(self) -> list[Column]:
        return [
            Column("Job", lambda job: self.shop.jobs[job].name, "name"),
            Column("Steps", lambda job: str(len(self.shop.jobs[job].operations)), numeric=True),
            Column("Work", self._work, numeric=True),
            Column("Ends", self._end, numeric=True),
        ]

    def matches(self, shop: Instance, jobs: Mask, machines: Mask) -> Mask:
        jobs[shop.graph.job[machines[shop.graph.machine]]] = True
        return jobs

    def select(self, item: int) -> None:
        self.document.select(Selection(job=self.shop.jobs[item].name))

    def selected(self) -> int | None:
        return self.document.focus_in(self.shop).job

    def added(self, after: int) -> Instance:
        return edits.add(self.shop, after + 1)

    def duplicated(self, items: list[int]) -> Instance:
        return edits.duplicate(self.shop, items)

    def deleted(self, items: list[int]) -> Instance:
        return edits.delete(self.shop, items)

    def shifted(self, items: list[int], way: int) -> Instance:
        return edits.shift(self.shop, items, way)

    def rewritten(self, changes: Changes) -> Instance:
        return edits.rewrite(self.shop, changes)

    def decoration(self, item: int) -> QColor:
        return job_colour(item)

    def _work(self, job: int) -> str:
        graph = self.shop.graph
        first = graph.first[job]
        return format_time(self.shop.time(graph.duration[first] + graph.tail[first]))

    def _end(self, job: int) -> str:
        schedule = self.document.current_schedule
        last = self.shop.graph.first[job + 1] - 1
        return format_time(self.shop.time(schedule.ends[last])) if schedule else ""
