"""Running a solver for the document."""

from PySide6.QtCore import QObject, Signal

from jsgui.gui.controllers.workers import BackgroundTask
from jsgui.gui.document import Document
from jsgui.model.plan.result import Result, Sample, record
from jsgui.solvers.solve import Progress, solve


class Solving(QObject):
    progressed = Signal()
    warned = Signal(str)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.task = BackgroundTask(self)
        self.task.failed.connect(lambda _: document.show_live(None))
        self.progress: Progress | None = None
        self.samples: list[Sample] = []
        self.objective = document.settings.objective
        document.replaced.connect(self.task.abandon)

    @property
    def running(self) -> bool:
        return self.task.busy

    def start(self, improve: bool = False) -> None:
        shop, settings = self._document.shop, self._document.settings
        start = self._document.current_schedule if improve else None
        self.progress, self.samples, self.objective = None, [], settings.objective
        self.task.start(
            lambda worker: solve(
                shop, settings, start=start, stop=worker.stop, progress=worker.report
            ),
            self._finish,
            self._show,
        )

    def _show(self, progress: Progress) -> None:
        self.progress = progress
        record(self.samples, progress.sample)
        if progress.schedule:
            self._document.show_live(progress.schedule)
        self.progressed.emit()

    def _finish(self, result: Result) -> None:
        self._document.log_run(result)
        if result.warnings:
            self.warned.emit("\n".join(result.warnings))
