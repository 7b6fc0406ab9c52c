"""The main window. It builds the parts and connects them, and does no work of its own."""

from pathlib import Path
from typing import ClassVar

from PySide6.QtCore import QEvent, QMimeData, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QTabWidget, QVBoxLayout, QWidget

from jsgui.gui import memory
from jsgui.gui.actions import GANTT_TOOLS, GRAPH_TOOLS
from jsgui.gui.bounds import Bounds
from jsgui.gui.crashes import report_crash
from jsgui.gui.dialogs.messages import show_problem
from jsgui.gui.document import Document
from jsgui.gui.exporting import Exporting
from jsgui.gui.icons import recolour_icons
from jsgui.gui.menus import Menus
from jsgui.gui.opening import Opening
from jsgui.gui.panes import above, beside, stacked, titled, zoom_tools
from jsgui.gui.pinning import Pinning
from jsgui.gui.recovery import Recovery
from jsgui.gui.runs import RunList
from jsgui.gui.settings_form import SettingsForm
from jsgui.gui.solving import Solving
from jsgui.gui.status import NoticeStrip, StatusBar
from jsgui.gui.storing import Storing
from jsgui.gui.tables.downtime import DowntimeTable
from jsgui.gui.tables.jobs import JobsTable
from jsgui.gui.tables.machines import MachinesTable
from jsgui.gui.tables.operations import OperationsTable
from jsgui.gui.tables.pane import TablePane
from jsgui.gui.views.canvas import Canvas
from jsgui.gui.views.convergence import ConvergencePlot
from jsgui.gui.views.gantt_view import GanttView
from jsgui.gui.views.graph_view import GraphView
from jsgui.gui.views.inspector import Inspector
from jsgui.model.errors import JsguiError
from jsgui.model.shop.instance import Instance


class MainWindow(QMainWindow):
    all: ClassVar[list["MainWindow"]] = []
    """The open windows, which nothing else keeps alive."""
    document: Document
    storing: Storing
    pinning: Pinning
    runs: RunList
    tables: dict[str, TablePane]
    solving: Solving
    bounds: Bounds
    opening: Opening
    exporting: Exporting
    gantt: GanttView
    graph: GraphView

    def __init__(self) -> None:
        super().__init__()
        self.document = document = Document(self)
        self.solving = Solving(document, self)
        self.bounds = Bounds(document, self)
        self.storing = Storing(document, self)
        self.pinning = Pinning(document, self)
        self.recovery = Recovery(document, self)
        self.opening = Opening(document, self.storing, self)
        self.exporting = Exporting(document, self)

        self.tables = {
            "Jobs": TablePane(JobsTable(document)),
            "Operations": TablePane(OperationsTable(document)),
            "Machines": TablePane(MachinesTable(document)),
            "Downtime": TablePane(DowntimeTable(document)),
        }
        self.tabs = QTabWidget()
        for title, pane in self.tables.items():
            self.tabs.addTab(pane, title)
        self.tabs.setCurrentWidget(self.tables["Operations"])
        self.settings_form = SettingsForm(document)
        self.gantt = GanttView(document)
        self.graph = GraphView(document)
        self.convergence = ConvergencePlot(document, self.solving)
        self.notices = NoticeStrip()
        self.inspector = Inspector(document)
        self.runs = RunList(document)
        tasks = (self.opening.lane, True), (self.exporting.lane, True), (self.storing.lane, False)
        self.status = StatusBar(document, self.solving, self.bounds, *tasks)
        self.menus = Menus(self)
        self._arrange()
        self._connect()
        self.setAcceptDrops(True)
        self._leaving = False
        memory.recall(self)
        MainWindow.all.append(self)

    def _arrange(self) -> None:
        graph_tools = self.menus.toolbar(GRAPH_TOOLS)
        graph_tools.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        gantt = titled(
            "Gantt chart", self.gantt, self.menus.toolbar(GANTT_TOOLS), zoom_tools(self.gantt)
        )
        graph = titled("Mixed graph", self.graph, graph_tools, zoom_tools(self.graph))
        left = above("left", (self.tabs, 465), (titled("Solver settings", self.settings_form), 175))
        charts = stacked(beside("charts", (gantt, 640), (graph, 420)), self.inspector)
        history = beside(
            "history",
            (titled("Convergence", self.convergence), 640),
            (titled("Runs", self.runs), 420),
        )
        right = above("right", (charts, 465), (history, 175))
        centre = QWidget()
        layout = QVBoxLayout(centre)
        layout.setContentsMargins(3, 2, 3, 0)
        layout.setSpacing(2)
        layout.addWidget(self.notices)
        layout.addWidget(beside("columns", (left, 316), (right, 1044)), 1)
        self.setCentralWidget(centre)
        self.setStatusBar(self.status)
        room = self.screen().availableSize()
        self.resize((room * 0.9).boundedTo(QSize(1600, 900)))
        if room.width() < 1500:
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _connect(self) -> None:
        document = self.document
        lanes = {
            "Cannot solve": self.solving.lane,
            "Cannot open": self.opening.lane,
            "Cannot save": self.storing.lane,
            "Cannot export": self.exporting.lane,
        }
        for title, lane in lanes.items():
            lane.busy_changed.connect(self._update)
            lane.failed.connect(lambda error, title=title: self._report(title, error))
        document.work_changed.connect(self._update)
        document.selection_changed.connect(self._update)
        document.replaced.connect(self._begin)
        self.gantt.tool_changed.connect(self._update)
        self.gantt.refused.connect(self.inspector.refuse)
        self.recovery.troubled.connect(self.notices.tell)
        document.undo_stack.indexChanged.connect(self._update)
        self.status.bounds_button.clicked.connect(self.menus.actions["bounds"].trigger)
        self.opening.noticed.connect(self.notices.tell)
        for writer in (self.exporting, self.storing):
            writer.written.connect(lambda text: self.status.showMessage(text, 8000))
        self.solving.warned.connect(lambda text: show_problem(self, "The run had trouble", text))
        self._update()

    def _begin(self) -> None:
        self.notices.hide()
        if not self.document.shop.jobs:
            self.show_table("Operations")

    def _update(self) -> None:
        document = self.document
        name = document.path.name if document.path else document.shop.name
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – jsgui")
        self.setWindowModified(document.modified)
        self.menus.update()

    def _report(self, title: str, error: Exception) -> None:
        if isinstance(error, JsguiError):
            show_problem(self, title, str(error))
        else:
            report_crash(self, error)

    def another(self) -> "MainWindow":
        window = MainWindow()
        window.opening.open_shop(Instance([]))
        window.show()
        return window

    def show_table(self, title: str) -> None:
        self.tabs.setCurrentWidget(self.tables[title])
        self.tables[title].setFocus()

    def finish_typing(self) -> None:
        for pane in self.tables.values():
            pane.finish_typing()

    def active_canvas(self) -> Canvas:
        return self.graph if self.graph.hasFocus() else self.gantt

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped_file(event.mimeData()):
            event.acceptProposedAction()
            self.opening.open(path)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            recolour_icons(self)
        super().changeEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.finish_typing()
        self._stop_work()
        if self._leaving or not self.document.modified:
            self._leave(keep_draft=False)
            event.accept()
        else:
            event.ignore()
            self.storing.when_safe(self.close_unasked)

    def close_unasked(self, keep_draft: bool = False) -> None:
        self._stop_work()
        self._leave(keep_draft)
        self.close()

    def _stop_work(self) -> None:
        self.opening.lane.abandon()
        self.solving.lane.stop()
        for part in (self.solving, self.opening, self.exporting, self.storing):
            part.lane.wait()

    def _leave(self, keep_draft: bool) -> None:
        if not self._leaving:
            self._leaving = True
            self.bounds.end()
            self.recovery.end(keep_draft)
            memory.remember(self)
            MainWindow.all.remove(self)


def _dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)
