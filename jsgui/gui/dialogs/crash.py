"""An error that nobody expected: it is logged and shown, and the program goes on."""

import sys
import traceback
from datetime import datetime

from PySide6.QtWidgets import QMessageBox, QWidget

from jsgui.gui.dialogs.messages import show_problem
from jsgui.gui.preferences import state_folder

MAX_LOG_BYTES = 2**20
_TITLE = "Unexpected error"


def report_crash(window: QWidget, error: BaseException) -> None:
    details = "".join(traceback.format_exception(error))
    if sys.stderr:
        print(details, file=sys.stderr)
    where = _log(details)
    # An error in painting comes again with every repaint, and one dialog is enough.
    if not any(
        b.isVisible() and b.windowTitle() == _TITLE for b in window.findChildren(QMessageBox)
    ):
        text = f"jsgui met an error of its own: {error!r}\n\nYour work is still open. {where}"
        show_problem(window, _TITLE, text, details)


def _log(details: str) -> str:
    log = state_folder() / "errors.log"
    try:
        log.parent.mkdir(parents=True, exist_ok=True)
        if log.exists() and log.stat().st_size > MAX_LOG_BYTES:
            log.replace(log.with_suffix(".old"))
        with log.open("a", encoding="utf-8", errors="backslashreplace") as file:
            file.write(f"{datetime.now():%Y-%m-%d %H:%M:%S}\n{details}\n")
    except OSError as error:
        return f"The details could not be logged: {error.strerror}."
    return f"The details are in {log}."
