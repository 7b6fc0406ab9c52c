"""Writing the plan on screen to a file."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from jsgui.drawing.options import GanttOptions, PageOptions
from jsgui.export import export
from jsgui.formats.saving import save_bytes
from jsgui.formats.template import template_xlsx
from jsgui.formats.text.standard import standard_text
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
        if plan := self._document.plan:
            # Not the shop's bare name, which would offer to replace the file that it came from.
            stem = f"{self._document.shop.name} plan"
            self._write(stem, suffix, lambda path: export(plan, path, options or PageOptions()))

    def export_shop_text(self) -> None:
        shop = self._document.shop
        stem = f"{shop.name} standard"
        self._write(stem, ".txt", lambda path: save_bytes(path, standard_text(shop).encode()))

    def save_template(self) -> None:
        self._write("Shop template", ".xlsx", lambda path: save_bytes(path, template_xlsx()))

    def _write(self, stem: str, suffix: str, write: Callable[[Path], None]) -> None:
        if path := ask_for_path(self._window, "Export", stem, suffix):
            self.lane.start(lambda _: write(path), lambda _: self.written.emit(f"Wrote {path}"))
