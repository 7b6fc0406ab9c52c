"""Printing the report, after a preview."""

from contextlib import suppress

from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrinter, QPrintPreviewDialog
from PySide6.QtWidgets import QProgressDialog, QWidget

from jsgui.drawing.options import PageOptions
from jsgui.drawing.report.pdf import page_layout, paint_report
from jsgui.model.errors import CancelledError
from jsgui.model.plan.result import Result


def preview(window: QWidget, plan: Result, options: PageOptions) -> None:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(plan.schedule.instance.name)
    printer.setPageLayout(page_layout(options.paper))
    dialog = QPrintPreviewDialog(printer, window)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.paintRequested.connect(lambda: _paint(dialog, printer, plan, options))
    dialog.resize(window.size() * 0.85)
    dialog.open()


def _paint(parent: QWidget, printer: QPrinter, plan: Result, options: PageOptions) -> None:
    """Qt wants the pages on the GUI thread. A modal progress dialog keeps the events flowing."""
    progress = QProgressDialog("Laying out the pages…", "Cancel", 0, 1000, parent)
    progress.setWindowModality(Qt.WindowModality.ApplicationModal)
    progress.setMinimumDuration(100)

    def advance(share: float) -> None:
        progress.setValue(int(1000 * share))
        if progress.wasCanceled():
            printer.abort()
            raise CancelledError

    with suppress(CancelledError):
        first, last = printer.fromPage() or 1, printer.toPage() or None
        paint_report(printer, plan, options, advance, first, last)
    progress.reset()
    progress.deleteLater()
