"""The lines under the charts: what the selected step waits for, or where the job's time goes."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSizePolicy

from jsgui.gui.appearance.widgets import set_alarm, tooltip
from jsgui.gui.document import Document
from jsgui.model.plan.analysis.explanations import Explanations
from jsgui.model.plan.analysis.lateness import JobTime
from jsgui.model.plan.result import Result

HINT = (
    "Click a bar to see what it waits for, or a job in the Jobs table to see where its time goes. "
    "Drag a bar to move it, and right-click it to record progress."
)


class Inspector(QLabel):
    def __init__(self, document: Document) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self._document = document
        self._explanations: Explanations | None = None
        self._explained: Result | None = None
        self.setContentsMargins(6, 0, 6, 0)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 2)
        document.selection_changed.connect(self._show)
        document.schedule_changed.connect(self._show)

    def refuse(self, reason: str) -> None:
        self.setText(reason)
        set_alarm(self, True)

    def _show(self) -> None:
        set_alarm(self, False)
        plan = self._document.movable_plan
        self.setText(self._text(plan) if plan else "")
        self.setToolTip(tooltip(self.text().replace(". ", ".\n")))

    def _text(self, plan: Result) -> str:
        vertex, job, _ = self._document.focus_in(self._document.shop)
        if vertex is None:
            return HINT if job is None else JobTime(plan.schedule, job).explain()
        if self._explanations is None or self._explained is not plan:
            self._explanations, self._explained = Explanations(plan.schedule, plan.objective), plan
        return self._explanations.explain(vertex)
