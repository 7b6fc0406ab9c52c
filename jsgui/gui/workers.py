"""Work on a QThread: it reports progress, and is then done or has failed."""

import os
import sys
import threading
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QThread, QTimer, Signal

from jsgui.model.errors import CancelledError

T = TypeVar("T")
NICENESS = 5
"""So that the window gets a core at once while a search uses them all."""
PAINTING_MS = 30
"""Work begins after the window has shown what led to it, or they would share the interpreter."""


class Worker(QThread):
    """``work`` gets the worker, for its ``stop`` event and ``report``. It touches no GUI state."""

    progressed = Signal(object)

    def __init__(self, work: Callable[["Worker"], object], parent: QObject) -> None:
        super().__init__(parent)
        self.stop = threading.Event()
        self.share: float | None = None
        self.outcome: object = None
        self.error: Exception | None = None
        self._work = work

    def begin(self) -> None:
        if not (self.isRunning() or self.isFinished()):
            self.start(QThread.Priority.LowPriority)

    def report(self, progress: object) -> None:
        # In a list, because PySide turns a named tuple into a plain one.
        self.progressed.emit([progress])

    def advance(self, share: float) -> None:
        """Tell how much is done, for work that has no use for a part of its outcome."""
        self.share = share
        if self.stop.is_set():
            raise CancelledError

    def run(self) -> None:
        if sys.platform == "linux":  # Where it holds for this thread, and for those that it starts.
            os.nice(NICENESS)
        try:
            self.outcome = self._work(self)
        except Exception as error:
            self.error = error


class BackgroundTask(QObject):
    """Runs one piece of work at a time. Whatever an abandoned one still reports is dropped."""

    busy_changed = Signal()
    failed = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.title = ""
        """What the work is, in words for the status bar."""
        self._current: Worker | None = None
        self._workers: set[Worker] = set()
        # Qt aborts the program when a thread is destroyed while it runs.
        self.destroyed.connect(partial(_stop_and_wait, self._workers))
        self._on_done: Callable[[Any], None] = lambda outcome: None
        self._on_progress: Callable[[Any], None] = lambda progress: None

    @property
    def busy(self) -> bool:
        return self._current is not None

    @property
    def share(self) -> float | None:
        return self._current.share if self._current else None

    def start(
        self,
        work: Callable[[Worker], object],
        on_done: Callable[[Any], None],
        on_progress: Callable[[Any], None] = lambda progress: None,
        title: str = "",
    ) -> None:
        self.stop()
        self.title = title
        self._current, self._on_done, self._on_progress = Worker(work, self), on_done, on_progress
        self._workers.add(self._current)
        self._current.progressed.connect(self._progress)
        self._current.finished.connect(self._finish)
        QTimer.singleShot(PAINTING_MS, self._current, self._current.begin)
        self.busy_changed.emit()

    def fetch(self, work: Callable[[], T], on_done: Callable[[T], None], quick: bool) -> None:
        """What is ``quick`` is done at once, so that nothing flickers."""
        self.abandon()
        if quick:
            on_done(work())
        else:
            self.start(lambda worker: None if worker.stop.is_set() else work(), on_done)

    def stop(self) -> None:
        """Ask the work to end early. Its outcome is still delivered."""
        if self._current:
            self._current.stop.set()

    def abandon(self) -> None:
        if self._current:
            self.stop()
            self._current = None
            self.busy_changed.emit()

    def wait(self) -> None:
        """Block until every thread has ended, and deliver the current outcome."""
        for worker in self._workers:
            worker.begin()
            worker.wait()
        if self._current:
            self._deliver(self._current)

    def _progress(self, wrapped: list[object]) -> None:
        if self.sender() is self._current:
            self._on_progress(wrapped[0])

    def _finish(self) -> None:
        worker = self.sender()
        if isinstance(worker, Worker):
            worker.wait()
            worker.deleteLater()
            self._workers.discard(worker)
            if worker is self._current:
                self._deliver(worker)

    def _deliver(self, worker: Worker) -> None:
        self._current = None
        try:
            if worker.error is None:
                self._on_done(worker.outcome)
            elif not isinstance(worker.error, CancelledError):
                self.failed.emit(worker.error)
        finally:
            self.busy_changed.emit()


def _stop_and_wait(workers: set[Worker], *_: object) -> None:
    for worker in workers:
        worker.stop.set()
        worker.wait()
