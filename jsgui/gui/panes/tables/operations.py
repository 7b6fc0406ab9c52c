"""The Operations table."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtGui import QColor, QIcon

from jsgui.formats.findings import Findings
from jsgui.formats.values.durations import typed_duration
from jsgui.formats.values.names import Names
from jsgui.formats.values.numbers import required_number
from jsgui.gui.appearance.icons import icon
from jsgui.gui.panes.tables.base import Mask, ShopTable, job_colour
from jsgui.gui.panes.tables.column import Column
from jsgui.gui.panes.tables.jobs import job_columns
from jsgui.model.shop.edits import jobs
from jsgui.model.shop.edits import steps as edits
from jsgui.model.shop.edits.lists import Changes
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.step import Operation


class OperationsTable(ShopTable):
    """Another name in the Job column sends the step to the end of that job, which may be new."""

    noun = "step"
    edits = edits
    first_entry = 2

    def make_columns(self) -> list[Column]:
        return [
            Column(
                "Job", lambda v: self.shop.jobs[self.shop.graph.job[v]].name, "job", needed=True
            ),
            Column(
                "Step",
                lambda v: str(self.shop.locate(v)[1] + 1),
                "step",
                lambda text: float(required_number(text, "step")),
                numeric=True,
                editable=False,
            ),
            Column("Machine", lambda v: self._operation(v).machine, "machine", needed=True),
            Column(
                "Duration",
                lambda v: str(self._operation(v).duration),
                "duration",
                lambda text: typed_duration(text, self.shop.time_unit),
                numeric=True,
                needed=True,
            ),
        ]

    def pasted_columns(self) -> list[Column]:
        return [*self.columns, *job_columns(self, lambda v: self.shop.jobs[self.shop.graph.job[v]])]

    def rewritten(self, changes: Changes, findings: Findings) -> Instance:
        """Names are matched as in a file."""
        spell = {
            "job": Names(findings, known=self.shop.job_numbers),
            "machine": Names(findings, known=self.shop.machines),
        }
        spelled = {
            item: {**fields, **{key: spell[key](fields[key]) for key in spell.keys() & fields}}
            for item, fields in changes.items()
        }
        return edits.rewrite(self.shop, spelled)

    def matches(self, shop: Instance, jobs: Mask, machines: Mask) -> Mask:
        return jobs[shop.graph.job] | machines[shop.graph.machine]

    def select(self, item: int) -> None:
        self.document.select_vertex(self.shop, item)

    def selected(self) -> int | None:
        return self.document.focus_in(self.shop).vertex

    def follow_edit(self, item: int, before: Instance, fields: Mapping[str, Any]) -> None:
        if "job" in fields:
            name = Names(Findings(), known=self.shop.job_numbers)(fields["job"])
            if self.shop is not before:
                item = int(self.shop.graph.first[self.shop.job_numbers[name] + 1]) - 1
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
