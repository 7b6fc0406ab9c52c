"""Writing the plan on screen to a file."""

import re
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from jsgui.drawing.options import GanttOptions, PageOptions
from jsgui.export import export
from jsgui.gui import preferences
from jsgui.gui.dialogs.pdf_options import PdfOptionsDialog
from jsgui.gui.document import Document
from jsgui.gui.workers import Lane


def ask_for_path(window: QWidget, title: str, stem: str, suffix: str) -> Path | None:
    """The dialog adds the suffix itself, so that it asks before it replaces that very file."""
    kind = f"{suffix[1:].upper()} files (*{suffix})"
    dialog = QFileDialog(window, title, str(preferences.last_folder()), kind)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    dialog.selectFile(re.sub(r'[\\/:*?"<>|]', "-", stem) + suffix)
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if path is None:
        return None
    preferences.remember_folder(path)
    return path if path.suffix.lower() == suffix else path.with_name(path.name + suffix)


class Exporting(QObject):
    written = Signal(str)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.lane = Lane(self)

    def export_pdf(self, gantt: GanttOptions) -> None:
        PdfOptionsDialog(self._window, gantt, lambda options: self.export(".pdf", options)).open()

    def export(self, suffix: str, options: PageOptions | None = None) -> None:
        plan = self._document.plan
        # Not the shop's bare name, which would offer to replace the file that it came from.
        path = ask_for_path(self._window, "Export", f"{self._document.shop.name} plan", suffix)
        if plan and path:
            self.lane.start(
                lambda _: export(plan, path, options or PageOptions()),
                lambda _: self.written.emit(f"Wrote {path}"),
            )
