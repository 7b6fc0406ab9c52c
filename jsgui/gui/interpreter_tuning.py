"""Keeping the interpreter from holding up the GUI thread while workers run Python code."""

import gc
import sys
import time

from PySide6.QtCore import QObject, QTimer

_MANY_OBJECTS = 50_000
_SLOW_SECONDS = 0.01


def keep_responsive(application: QObject) -> None:
    # The GUI thread gives the interpreter up at many calls into Qt, and would wait 5 ms after each.
    sys.setswitchinterval(0.00005)
    # Left to itself, the collector stops every thread while it searches a large shop for cycles,
    # and may destroy Qt's objects on a worker's thread.
    gc.disable()
    gc.freeze()
    timer = QTimer(application, interval=1000)
    timer.timeout.connect(_collect)
    timer.start()


def _collect() -> None:
    if gc.get_count()[0] > _MANY_OBJECTS:
        gc.freeze()  # So many are a shop or a file's cells, which reference counts will free.
    elif gc.get_count()[0] > _MANY_OBJECTS // 25:
        began = time.perf_counter()
        gc.collect()
        if time.perf_counter() - began > _SLOW_SECONDS:
            gc.freeze()  # The survivors have piled up, as when a library is imported.
