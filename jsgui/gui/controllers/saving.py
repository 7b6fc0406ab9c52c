"""Saving the project, and asking first when unsaved work would be lost."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from jsgui.formats.project import SUFFIX
from jsgui.formats.project.writing import project_bytes
from jsgui.formats.writers.safe_write import save_bytes
from jsgui.gui import preferences
from jsgui.gui.dialogs.files import ask_for_path
from jsgui.gui.dialogs.messages import ask
from jsgui.gui.document import Document
from jsgui.gui.workers import BackgroundTask

Next = Callable[[], object]


class Saving(QObject):
    written = Signal(str)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.task = BackgroundTask(self)
        document.replaced.connect(self.task.abandon)

    def save(self, then: Next = lambda: None) -> None:
        """``then`` is called only if the work is safely in its file."""
        if self._document.path:
            self._write(self._document.path, then)
        else:
            self.save_as(then)

    def save_as(self, then: Next = lambda: None) -> None:
        document = self._document
        stem = document.path.stem if document.path else document.shop.name
        if path := ask_for_path(self._window, "Save the project", stem, SUFFIX):
            self._write(path, then)

    def when_safe(self, proceed: Next) -> None:
        """Go on at once if nothing is unsaved, and else once the user has said what to do."""
        self.task.wait()
        if not self._document.modified:
            proceed()
            return
        ask(
            self._window,
            "Unsaved work",
            f"Save the changes to {self._document.shop.name}?",
            {"&Save": partial(self.save, proceed), "&Discard": proceed},
        )

    def _write(self, path: Path, then: Next) -> None:
        self.task.wait()  # Or an older state could be the last to arrive.
        project, mark_saved = self._document.project(), self._document.receipt()

        def done(_: object) -> None:
            mark_saved(path.absolute())
            preferences.remember_file(path, None)
            self.written.emit(f"Saved {path}")
            then()

        self.task.start(
            lambda _: save_bytes(path, project_bytes(project)), done, title=f"Saving {path.name}"
        )
