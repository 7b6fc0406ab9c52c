"""The Jobs table."""

from collections.abc import Callable

from PySide6.QtGui import QColor

from jsgui.formats.values.dates import written_date
from jsgui.formats.values.moments import typed_moment
from jsgui.formats.values.numbers import typed_weight
from jsgui.gui.document import Selection
from jsgui.gui.panes.tables.base import Mask, ShopTable, job_colour
from jsgui.gui.panes.tables.column import Column
from jsgui.model.shop.edits import jobs as edits
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job
from jsgui.model.times import Duration, Time, format_time
from jsgui.model.words import counted


class JobsTable(ShopTable):
    noun = "job"
    key = "name"
    edits = edits

    def make_columns(self) -> list[Column]:
        due, release, weight = job_columns(self, lambda job: self.shop.jobs[job])
        return [
            Column("Job", lambda job: self.shop.jobs[job].name, "name"),
            due,
            Column(
                "Late", self._lateness, numeric=True, alarm=lambda job: (self._late(job) or 0) > 0
            ),
            self.time_column("Ends", "", self._end, True),
            release,
            weight,
            Column("Work", self._work, numeric=True),
        ]

    def names(self) -> list[str]:
        return list(self.shop.job_numbers)

    def news(self, before: Instance) -> list[str]:
        shop = self.shop
        if len(shop.jobs) <= len(before.jobs):
            return []
        return [f"A new job starts with one step on {shop.machines[0]}: see Operations."]

    def matches(self, shop: Instance, jobs: Mask, machines: Mask) -> Mask:
        jobs[shop.graph.job[machines[shop.graph.machine]]] = True
        return jobs

    def select(self, item: int) -> None:
        self.document.select(Selection(job=self.shop.jobs[item].name))

    def selected(self) -> int | None:
        return self.document.focus_in(self.shop).job

    def added(self, after: int) -> Instance:
        return edits.add(self.shop, after + 1)

    def decoration(self, item: int) -> QColor:
        return job_colour(self.shop, item)

    def _work(self, job: int) -> str:
        graph = self.shop.graph
        first = graph.first[job]
        return format_time(self.shop.time(graph.duration[first] + graph.tail[first]))

    def remark(self) -> str:
        schedule = self.document.current_schedule
        if not schedule or not self.shop.has_due_dates:
            return ""
        late = schedule.late_count
        return f"{counted(late, 'job')} late" if late else "No job is late"

    def _end(self, job: int) -> Time | None:
        schedule = self.document.current_schedule
        return self.shop.time(schedule.completions[job]) if schedule else None

    def _late(self, job: int) -> int | None:
        schedule = self.document.current_schedule
        return schedule.lateness[job] if schedule else None

    def _lateness(self, job: int) -> str:
        late = self._late(job)
        return "" if late is None else "+" * (late > 0) + format_time(self.shop.time(late))


def job_columns(table: ShopTable, job_of: Callable[[int], Job]) -> list[Column]:
    """The due date, the release and the weight."""

    def due(text: str) -> Duration | None:
        return typed_moment(text, table.shop, end=True) if text else None

    def release(text: str) -> Duration:
        time = typed_moment(text or "0", table.shop, end=False)
        return max(0, time) if written_date(text) else time

    return [
        table.time_column("Due", "due", lambda item: job_of(item).due, True, due),
        table.time_column(
            "Release", "release", lambda item: job_of(item).release or None, False, release
        ),
        Column(
            "Weight",
            lambda item: str(job_of(item).weight),
            "weight",
            lambda text: typed_weight(text or "1"),
            numeric=True,
        ),
    ]
