"""The log book of runs."""

from PySide6.QtCore import QItemSelectionModel, QSignalBlocker, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from jsgui.gui.appearance.widgets import current_theme, local_action, paint_hint, tooltip
from jsgui.gui.document import Document
from jsgui.model.plan.result import Result
from jsgui.model.times import format_time

_TITLES = ("#", "Solver", "Value", "Bound", "Gap", "Time", "Seed", "Settings")


class RunList(QTreeWidget):
    """Choosing one run shows its schedule. Choosing several overlays them in the plot."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.setAccessibleName("Runs")
        self.setHeaderLabels(_TITLES)
        self.setRootIsDecorated(False)
        self.setFrameShape(QTreeWidget.Shape.NoFrame)
        self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.header().setMinimumSectionSize(16)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        local_action(self, "Go back to this run's shop", "Return", self._return)
        local_action(self, "Delete", "Delete", self._delete)
        self.itemSelectionChanged.connect(self._choose)
        document.runs_changed.connect(self._fill)
        document.shop_changed.connect(self._fill)
        document.schedule_changed.connect(self._follow)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self._document.runs:
            with QPainter(self.viewport()) as painter:
                hint = "Each solve is listed here. Ctrl-click several to compare them."
                paint_hint(painter, self.viewport(), hint)

    def _chosen(self) -> list[int]:
        return sorted(index.row() for index in self.selectionModel().selectedRows())

    def _fill(self) -> None:
        with QSignalBlocker(self):
            self.clear()
            for number, run in enumerate(self._document.runs, 1):
                self._add(number, run)
        if self._document.compared:
            self._document.compare(())
        self._follow()

    def _add(self, number: int, run: Result) -> None:
        settings = run.settings
        figures = (format_time(run.value), format_time(run.lower_bound), run.gap_text())
        details = (str(settings.seed), settings.summary()) if settings else ("", "")
        cells = [str(number), run.solver, *figures, f"{run.seconds:.1f} s", *details]
        item = QTreeWidgetItem(self, cells)
        about = f"{run.summary()}\n{details[1]}"
        stale = run.schedule.instance != self._document.shop
        if stale:
            item.setText(0, f"{number}*")
            about += "\n* The shop has changed since. Press Enter to go back to it."
        for column in range(len(cells)):
            item.setToolTip(column, tooltip(about))
            if 2 <= column <= 6:
                item.setTextAlignment(column, Qt.AlignmentFlag.AlignRight)
            if stale:
                item.setForeground(column, current_theme().faint)

    def _follow(self) -> None:
        document = self._document
        if document.compared:
            return
        with QSignalBlocker(self):
            self.clearSelection()
            for number, run in enumerate(document.runs):
                if run is document.plan:
                    flag = QItemSelectionModel.SelectionFlag
                    index = self.model().index(number, 0)
                    self.selectionModel().setCurrentIndex(index, flag.ClearAndSelect | flag.Rows)

    def _choose(self) -> None:
        document, chosen = self._document, self._chosen()
        document.compare(tuple(document.runs[n] for n in chosen) if len(chosen) > 1 else ())
        if len(chosen) == 1 and document.runs[chosen[0]] is not document.plan:
            document.accept(f"show run {chosen[0] + 1}", document.runs[chosen[0]])

    def _return(self) -> None:
        document = self._document
        for number in self._chosen()[:1]:
            if document.runs[number].schedule.instance != document.shop:
                document.return_to(f"go back to run {number + 1}", document.runs[number])

    def _delete(self) -> None:
        if chosen := self._chosen():
            self._document.delete_runs(chosen)
