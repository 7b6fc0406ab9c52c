"""Work is saved, asked about, and recovered."""

import os
import subprocess
import sys

import pytest

from jsgui import read
from jsgui.gui import application
from jsgui.gui.controllers.drafts import orphans
from jsgui.gui.window import MainWindow
from tests.gui.driver import CTRL, Key
from tests.support import INPUTS, eventually

TWO_WINDOWS = """
from PySide6.QtWidgets import QApplication
from jsgui import Instance, Job
from jsgui.gui.window import MainWindow
application = QApplication([])
for name in ("First", "Second"):
    MainWindow().document.edit("type", Instance([Job("Pin", [("Saw", 2)])], name=name))
application.exec()
"""


def test_a_saved_project_opens_as_it_was(user, window, tmp_path):
    user.solve()
    user.type_in("Operations", 0, 3, "21.5")
    user.configure(seed=4)
    user.solve()
    before = user.document.project()
    assert window.isWindowModified()
    user.will_choose(tmp_path / "week")
    user.key(Key.Key_S, CTRL)
    user.settle()
    assert not window.isWindowModified()
    user.open(INPUTS / "long.csv")
    user.configure(seed=0)
    user.open(tmp_path / "week.jsgui")
    after = user.document.project()
    assert (after.shop, after.settings) == (before.shop, before.settings)
    assert [run.schedule for run in after.runs] == [run.schedule for run in before.runs]
    assert after.plan is after.runs[1]


def test_undo_takes_the_unsaved_marker_away(user, window):
    user.type_in("Jobs", 0, 0, "Spindle")
    assert window.isWindowModified()
    user.press("undo")
    assert not window.isWindowModified()


def test_closing_asks_and_a_failed_save_keeps_the_window(user, window, tmp_path, monkeypatch):
    user.type_in("Jobs", 0, 0, "Spindle")
    window.close()
    user.answer("Cancel")
    path = tmp_path / "folder" / "a.jsgui"
    monkeypatch.setattr("jsgui.gui.controllers.saving.ask_for_path", lambda *_: path)
    window.close()
    user.answer("Save")
    assert "there is no folder" in user.dismiss_message()
    assert window.isVisible()
    path.parent.mkdir()
    window.close()
    user.answer("Save")
    assert not window.isVisible()
    assert read(path).jobs[0].name == "Spindle"
    assert not orphans()


def test_a_killed_process_gives_back_the_work_of_both_its_windows(user, window, tmp_path):
    with subprocess.Popen([sys.executable, "-c", TWO_WINDOWS], env=os.environ) as process:
        try:
            eventually(lambda: len(list((tmp_path / "state").rglob("*.jsgui"))) == 2)
            assert not orphans()  # Not while their owner lives.
        finally:
            process.kill()
    application.offer_drafts(window, free=True)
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
    user.press("fit")
    assert "ZeroDivisionError" in user.dismiss_message()
    assert "ZeroDivisionError" in (tmp_path / "state" / "errors.log").read_text("utf-8")
    assert window.recovery.draft.read().shop.jobs[0].name == "Spindle"


def test_the_layout_and_the_settings_persist(user, window):
    user.configure(solver="tabu", time_limit=3)
    user.press("by_job")
    user.table("Machines")
    window.close()
    again = MainWindow()
    assert again.document.settings == user.document.settings
    assert again.gantt.options.by_job
    assert again.tabs.currentWidget() is again.tables["Machines"]
