"""The choices for a PDF."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QWidget

from jsgui.drawing.options import PAPERS, GanttOptions, PageOptions
from jsgui.gui.dialogs.base import Dialog
from jsgui.gui.preferences import preferences


class PdfOptionsDialog(Dialog):
    def __init__(
        self, parent: QWidget, gantt: GanttOptions, choose: Callable[[PageOptions], None]
    ) -> None:
        super().__init__(parent, "Export PDF", "Export…")
        self._gantt, self._choose = gantt, choose
        self.paper = QComboBox()
        self.paper.addItems(PAPERS)
        american = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
        self.paper.setCurrentText(str(preferences().value("paper", "Letter" if american else "A4")))
        self.rows = QComboBox()
        self.rows.addItems(["Machines", "Jobs"])
        self.rows.setCurrentIndex(gantt.by_job)
        self.critical = QCheckBox("Mark the critical path")
        self.critical.setChecked(gantt.critical_path)
        form = QFormLayout()
        form.addRow("Paper", self.paper)
        form.addRow("Rows", self.rows)
        form.addRow(self.critical)
        self.body.addLayout(form)
        self.accepted.connect(self._finish)

    def _finish(self) -> None:
        preferences().setValue("paper", self.paper.currentText())
        by_job, critical = bool(self.rows.currentIndex()), self.critical.isChecked()
        gantt = replace(self._gantt, by_job=by_job, critical_path=critical)
        self._choose(PageOptions(self.paper.currentText(), gantt))
