"""The main window. It builds the parts and connects them, and does no work of its own."""

from pathlib import Path

from PySide6.QtCore import QMimeData, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QTabWidget, QVBoxLayout, QWidget

from jsgui.gui.actions import GANTT_TOOLS, GRAPH_TOOLS
from jsgui.gui.bounds import Bounds
from jsgui.gui.dialogs.messages import show_problem
from jsgui.gui.document import Document
from jsgui.gui.exporting import Exporting
from jsgui.gui.menus import Menus
from jsgui.gui.opening import Opening
from jsgui.gui.panes import above, beside, titled, zoom_tools
from jsgui.gui.settings_form import SettingsForm
from jsgui.gui.solving import Solving
from jsgui.gui.status import NoticeStrip, StatusBar
from jsgui.gui.tables.models import JobsTable, MachinesTable, OperationsTable
from jsgui.gui.tables.pane import TablePane
from jsgui.gui.views.canvas import Canvas
from jsgui.gui.views.convergence import ConvergencePlot
from jsgui.gui.views.gantt_view import GanttView
from jsgui.gui.views.graph_view import GraphView
from jsgui.model.errors import JsguiError


class MainWindow(QMainWindow):
    document: Document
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
        self.opening = Opening(document, self)
        self.exporting = Exporting(document, self)

        self.tables = {
            "Jobs": TablePane(JobsTable(document)),
            "Operations": TablePane(OperationsTable(document)),
            "Machines": TablePane(MachinesTable(document)),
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
        self.status = StatusBar(document, self.solving, self.bounds)
        self.menus = Menus(self)
        self._arrange()
        self._connect()
        self.setAcceptDrops(True)

    def _arrange(self) -> None:
        graph_tools = self.menus.toolbar(GRAPH_TOOLS)
        graph_tools.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        gantt = titled(
            "Gantt chart", self.gantt, self.menus.toolbar(GANTT_TOOLS), zoom_tools(self.gantt)
        )
        graph = titled("Mixed graph", self.graph, graph_tools, zoom_tools(self.graph))
        left = above("left", (self.tabs, 455), (titled("Solver settings", self.settings_form), 185))
        right = above(
            "right",
            (beside("charts", (gantt, 600), (graph, 460)), 455),
            (titled("Convergence", self.convergence), 185),
        )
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
            "Cannot export": self.exporting.lane,
        }
        for title, lane in lanes.items():
            lane.busy_changed.connect(self._update)
            lane.failed.connect(lambda error, title=title: self._report(title, error))
        document.schedule_changed.connect(self._update)
        document.undo_stack.indexChanged.connect(self._update)
        self.status.bounds_button.clicked.connect(self.menus.actions["bounds"].trigger)
        document.replaced.connect(self.notices.hide)
        self.opening.noticed.connect(self.notices.tell)
        self.exporting.written.connect(lambda text: self.status.showMessage(text, 8000))
        self.solving.warned.connect(lambda text: show_problem(self, "The run had trouble", text))
        self._update()

    def _update(self) -> None:
        self.setWindowTitle(f"{self.document.shop.name} – jsgui")
        self.menus.update()

    def _report(self, title: str, error: Exception) -> None:
        expected = isinstance(error, JsguiError)
        show_problem(self, title, str(error) if expected else f"Unexpected error: {error!r}")

    def active_canvas(self) -> Canvas:
        return self.graph if self.graph.hasFocus() else self.gantt

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped_file(event.mimeData()):
            event.acceptProposedAction()
            self.opening.open(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.opening.lane.abandon()
        self.solving.lane.stop()
        for lane in (self.solving.lane, self.opening.lane, self.exporting.lane, self.bounds.lane):
            lane.wait()
        event.accept()


def _dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)
