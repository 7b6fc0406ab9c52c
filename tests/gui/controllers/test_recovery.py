import os
import subprocess
import sys

import pytest
from PySide6.QtCore import QTimer

from jsgui.gui import application
from jsgui.gui.controllers.drafts import orphans
from jsgui.gui.window import MainWindow
from tests.gui.driver import offer_drafts
from tests.support import eventually

TWO_WINDOWS = """
from PySide6.QtWidgets import QApplication
from jsgui import Instance, Job
from jsgui.gui.window import MainWindow
application = QApplication([])
for name in ("First", "Second"):
    MainWindow().document.edit("type", Instance([Job("Pin", [("Saw", 2)])], name=name))
application.exec()
"""


def test_a_killed_process_gives_back_the_work_of_both_its_windows(user, window, tmp_path):
    with subprocess.Popen([sys.executable, "-c", TWO_WINDOWS], env=os.environ) as process:
        try:
            eventually(lambda: len(list((tmp_path / "state").rglob("*.jsgui"))) == 2)
            assert not orphans()  # Not while their owner lives.
        finally:
            process.kill()
    offer_drafts(window)
    for _ in range(2):
        user.answer("Recover")
    assert sorted(each.document.shop.name for each in MainWindow.all) == ["First", "Second"]
    assert all(each.isWindowModified() for each in MainWindow.all)


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_error_is_shown_and_logged_and_the_work_survives(
    user, window, tmp_path, monkeypatch
):
    user.type_in("Jobs", 0, 0, "Spindle")
    monkeypatch.setattr(sys, "excepthook", application._survive)
    monkeypatch.setattr(window.gantt, "fit", lambda: 1 / 0)
    QTimer.singleShot(0, user.action("fit").trigger)
    assert "ZeroDivisionError" in user.dismiss_message()
    assert "ZeroDivisionError" in (tmp_path / "state" / "errors.log").read_text("utf-8")
    assert window.recovery.draft.read().shop.jobs[0].name == "Spindle"
