"""The main window. It arranges the workspace under its menus, and does no work of its own."""

from pathlib import Path
from typing import ClassVar

from PySide6.QtCore import QEvent, QMimeData, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from jsgui.gui import window_layout
from jsgui.gui.appearance.icons import recolour_icons
from jsgui.gui.commands.menus import Menus
from jsgui.gui.commands.table import GANTT_TOOLS, GRAPH_TOOLS
from jsgui.gui.dialogs.crash import report_crash
from jsgui.gui.dialogs.messages import show_problem
from jsgui.gui.panes.arrangement import above, beside, stacked, titled, zoom_tools
from jsgui.gui.workspace import Workspace
from jsgui.model.errors import JsguiError
from jsgui.model.shop.instance import Instance


class MainWindow(Workspace):
    all: ClassVar[list["MainWindow"]] = []
    """The open windows, which nothing else keeps alive."""

    def __init__(self) -> None:
        super().__init__()
        self.menus = Menus(self)
        self._arrange()
        self._connect()
        self.setAcceptDrops(True)
        self._leaving = False
        window_layout.recall(self)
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
        tasks = {
            "Cannot solve": self.solving.task,
            "Cannot open": self.opening.task,
            "Cannot save": self.saving.task,
            "Cannot export": self.exporting.task,
        }
        for title, task in tasks.items():
            task.busy_changed.connect(self._update)
            task.failed.connect(lambda error, title=title: self._report(title, error))
        document.work_changed.connect(self._update)
        document.selection_changed.connect(self._update)
        document.replaced.connect(self._begin)
        self.gantt.tool_changed.connect(self._update)
        self.gantt.refused.connect(self.inspector.refuse)
        self.recovery.troubled.connect(self.notices.tell)
        document.undo_stack.indexChanged.connect(self._update)
        self.status.bounds_button.clicked.connect(self.menus.actions["bounds"].trigger)
        self.exporting.warned.connect(self.notices.tell)
        self.opening.noticed.connect(self.notices.tell)
        for writer in (self.exporting, self.saving):
            writer.written.connect(lambda text: self.status.showMessage(text, 8000))
        self.solving.noticed.connect(self.notices.tell)
        for signal in (self.solving.started, document.schedule_changed):
            signal.connect(self.notices.withdraw_remedy)
        self._update()

    def _begin(self) -> None:
        self.notices.hide()
        self.status.clearMessage()
        self.gantt.set_drawing_downtime(False)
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
            self.saving.when_safe(self.close_unasked)

    def close_unasked(self, keep_draft: bool = False) -> None:
        self._stop_work()
        self._leave(keep_draft)
        self.close()

    def _stop_work(self) -> None:
        self.opening.task.abandon()
        self.solving.task.stop()
        for part in (self.solving, self.opening, self.exporting, self.saving):
            part.task.wait()

    def _leave(self, keep_draft: bool) -> None:
        if not self._leaving:
            self._leaving = True
            self.bounds.end()
            self.recovery.end(keep_draft)
            window_layout.remember(self)
            MainWindow.all.remove(self)


def _dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)
