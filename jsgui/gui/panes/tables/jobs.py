"""The Jobs table."""

from PySide6.QtGui import QColor

from jsgui.formats.tables.job_columns import typed_weight
from jsgui.formats.values.dates import written_date
from jsgui.formats.values.moments import typed_moment
from jsgui.gui.document import Selection
from jsgui.gui.panes.tables.base import Column, Mask, ShopTable, job_colour
from jsgui.model.shop.edits import jobs as edits
from jsgui.model.shop.instance import Instance
from jsgui.model.times import Duration, Time, format_time
from jsgui.model.words import counted


class JobsTable(ShopTable):
    noun = "job"
    edits = edits

    def make_columns(self) -> list[Column]:
        return [
            Column("Job", lambda job: self.shop.jobs[job].name, "name"),
            self.time_column("Due", "due", lambda job: self.shop.jobs[job].due, True, self._due),
            Column(
                "Late", self._lateness, numeric=True, alarm=lambda job: (self._late(job) or 0) > 0
            ),
            self.time_column("Ends", "", self._end, True),
            self.time_column(
                "Release",
                "release",
                lambda job: self.shop.jobs[job].release or None,
                False,
                self._release,
            ),
            Column(
                "Weight",
                lambda job: str(self.shop.jobs[job].weight),
                "weight",
                lambda text: typed_weight(text or "1"),
                numeric=True,
            ),
            Column("Work", self._work, numeric=True),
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

    def _due(self, text: str) -> Duration | None:
        return typed_moment(text, self.shop, end=True) if text else None

    def _release(self, text: str) -> Duration:
        release = typed_moment(text or "0", self.shop, end=False)
        return max(0, release) if written_date(text) else release
