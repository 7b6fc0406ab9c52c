import threading

import shiboken6
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from jsgui.gui.dialogs.base import Dialog
from jsgui.gui.workers import BackgroundTask


def start_endless_work(qtbot, owner, seen):
    def work(worker):
        begun.set()
        seen.append(worker.stop.wait(60))

    task, begun = BackgroundTask(owner), threading.Event()
    task.start(work, lambda _: seen.append("delivered"))
    qtbot.waitUntil(begun.is_set)
    return task


def test_work_ends_before_its_owner_is_destroyed(qtbot):
    owner, seen = QObject(), []
    start_endless_work(qtbot, owner, seen)
    shiboken6.delete(owner)
    assert seen == [True]


def test_a_dialog_drops_its_work_before_it_answers(qtbot):
    parent, seen = QWidget(), []
    qtbot.addWidget(parent)
    dialog = Dialog(parent, "Title", "Go")
    task = start_endless_work(qtbot, dialog, seen)
    dialog.accepted.connect(lambda: seen.append("busy" if task.busy else "accepted"))
    dialog.accept()
    assert seen == [True, "accepted"]


def test_waiting_does_work_that_has_not_begun():
    owner, seen = QObject(), []
    task = BackgroundTask(owner)
    task.start(lambda _: "saved", seen.append)
    task.wait()
    assert seen == ["saved"]
