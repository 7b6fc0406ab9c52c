import shiboken6
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from jsgui.gui.dialogs.base import Dialog
from jsgui.gui.workers import BackgroundTask


def start_endless_work(owner, seen):
    task = BackgroundTask(owner)
    task.start(lambda worker: seen.append(worker.stop.wait(60)), lambda _: seen.append("delivered"))
    return task


def test_work_ends_before_its_owner_is_destroyed():
    owner, seen = QObject(), []
    start_endless_work(owner, seen)
    shiboken6.delete(owner)
    assert seen == [True]


def test_a_dialog_drops_its_work_before_it_answers(qtbot):
    parent, seen = QWidget(), []
    qtbot.addWidget(parent)
    dialog = Dialog(parent, "Title", "Go")
    task = start_endless_work(dialog, seen)
    dialog.accepted.connect(lambda: seen.append("busy" if task.busy else "accepted"))
    dialog.accept()
    assert seen == [True, "accepted"]
