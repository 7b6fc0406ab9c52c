"""The choices for a PDF or a print."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QWidget

from jsgui.drawing.options import PAPERS, PageOptions
from jsgui.gui.dialogs.base import Dialog
from jsgui.gui.preferences import preferences


class ReportDialog(Dialog):
    def __init__(
        self, parent: QWidget, title: str, given: PageOptions, choose: Callable[[PageOptions], None]
    ) -> None:
        super().__init__(parent, title, "Continue…")
        self._given, self._choose = given, choose
        self.paper = QComboBox()
        self.paper.addItems(PAPERS)
        american = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
        self.paper.setCurrentText(str(preferences().value("paper", "Letter" if american else "A4")))
        self.rows = QComboBox()
        self.rows.addItems(["Machines", "Jobs"])
        self.rows.setCurrentIndex(given.gantt.by_job)
        self.critical = QCheckBox("Mark the critical path")
        self.critical.setChecked(given.gantt.critical_path)
        self.work_lists = QCheckBox("Add a work list for each machine")
        self.work_lists.setChecked(given.work_lists)
        self.graph = QCheckBox("Add the mixed graph")
        form = QFormLayout()
        form.addRow("Paper", self.paper)
        form.addRow("Rows", self.rows)
        for box in (self.critical, self.work_lists, self.graph):
            form.addRow(box)
        self.body.addLayout(form)
        self.accepted.connect(self._finish)

    def _finish(self) -> None:
        preferences().setValue("paper", self.paper.currentText())
        by_job, critical = bool(self.rows.currentIndex()), self.critical.isChecked()
        chosen = replace(
            self._given,
            paper=self.paper.currentText(),
            gantt=replace(self._given.gantt, by_job=by_job, critical_path=critical),
            work_lists=self.work_lists.isChecked(),
            with_graph=self.graph.isChecked(),
        )
        self._choose(chosen)
