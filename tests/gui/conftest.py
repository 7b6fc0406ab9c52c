import threading

import pytest
from PySide6.QtCore import QSettings

from jsgui.formats.examples import EXAMPLES
from jsgui.gui.window import MainWindow
from tests.gui.driver import Driver


@pytest.fixture(autouse=True)
def _own_folders(tmp_path):
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "ini"))


@pytest.fixture
def window(qtbot):
    window = MainWindow()
    qtbot.addWidget(window)
    window.opening.open_example(EXAMPLES[0])
    window.showNormal()
    window.resize(1366, 740)
    with qtbot.waitActive(window):
        window.activateWindow()
    yield window
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("jsgui")]


@pytest.fixture
def user(window, qtbot):
    return Driver(window, qtbot)
