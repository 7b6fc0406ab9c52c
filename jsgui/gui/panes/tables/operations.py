"""The Operations table."""

from PySide6.QtGui import QColor, QIcon

from jsgui.formats.values.durations import typed_duration
from jsgui.formats.values.numbers import required_number
from jsgui.gui.appearance.icons import icon
from jsgui.gui.panes.tables.base import Column, Mask, ShopTable, job_colour
from jsgui.model.shop.edits import jobs
from jsgui.model.shop.edits import steps as edits
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Operation


class OperationsTable(ShopTable):
    """Another name in the Job column sends the step to the end of that job, which may be new."""

    noun = "step"
    edits = edits
    first_entry = 2

    def make_columns(self) -> list[Column]:
        return [
            Column("Job", lambda v: self.shop.jobs[self.shop.graph.job[v]].name, "job"),
            Column(
                "Step",
                lambda v: str(self.shop.locate(v)[1] + 1),
                "step",
                lambda text: float(required_number(text, "step")),
                numeric=True,
                editable=False,
            ),
            Column("Machine", lambda v: self._operation(v).machine, "machine"),
            Column(
                "Duration",
                lambda v: str(self._operation(v).duration),
                "duration",
                lambda text: typed_duration(text, self.shop.time_unit),
                numeric=True,
            ),
        ]

    def matches(self, shop: Instance, jobs: Mask, machines: Mask) -> Mask:
        return jobs[shop.graph.job] | machines[shop.graph.machine]

    def select(self, item: int) -> None:
        self.document.select_vertex(self.shop, item)

    def selected(self) -> int | None:
        return self.document.focus_in(self.shop).vertex

    def follow_edit(self, item: int, field: str, text: str) -> None:
        if field == "job":
            item = int(self.shop.graph.first[self.shop.job_numbers[text] + 1]) - 1
        self.select(item)

    def added(self, after: int) -> Instance:
        return edits.add(self.shop, after) if self.shop.jobs else jobs.add(self.shop, 0)

    def decoration(self, item: int) -> QColor | QIcon:
        return (
            icon("pin")
            if self.shop.pinned[item]
            else job_colour(self.shop, self.shop.graph.job[item])
        )

    def _operation(self, vertex: int) -> Operation:
        job, step = self.shop.locate(vertex)
        return self.shop.jobs[job].operations[step]
