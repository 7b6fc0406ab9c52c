"""Starting the application."""

import signal
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from jsgui.drawing.startup import start_qt
from jsgui.formats.examples import EXAMPLES, RESOURCES
from jsgui.formats.options import ImportOptions
from jsgui.gui.window import MainWindow


def run_window(file: Path | None, instance: str | None, options: ImportOptions, solve: bool) -> int:
    application = start_qt(lambda: QApplication(["jsgui"]))
    application.setStyle("Fusion")
    application.setDesktopFileName("jsgui")
    application.setWindowIcon(QIcon(str(RESOURCES / "jsgui.svg")))
    window = MainWindow()
    window.opening.open_example(EXAMPLES[0], options.unit and file is None)
    window.show()
    then = window.solving.start if solve else lambda: None
    if file is None:
        then()
    else:
        window.opening.open(file, instance, options, then)

    # Python handles a signal only while it runs, so a timer wakes it now and then.
    signal.signal(signal.SIGINT, lambda *_: window.close())
    heartbeat = QTimer(window, interval=200)
    heartbeat.timeout.connect(lambda: None)
    heartbeat.start()
    return application.exec()
