from PySide6.QtCore import Qt

from tests.gui.driver import CTRL, LEFT, Key
from tests.support import random_shop


def test_runs_are_chosen_overlaid_and_deleted(user, window):
    user.document.open(random_shop(10, 8))
    first = user.solve(10)
    user.configure(solver="annealing", seed=7)
    user.solve()
    runs = window.runs
    assert [runs.topLevelItem(1).text(column) for column in (1, 6)] == ["annealing", "7"]

    def click(row, keys=Qt.KeyboardModifier.NoModifier):
        place = runs.visualRect(runs.model().index(row, 1)).center()
        user.qtbot.mouseClick(runs.viewport(), LEFT, keys, place)

    click(0)
    assert window.gantt.chart.schedule is first.schedule
    click(1, CTRL)
    assert list(window.convergence.overlays) == ["#1 auto", "#2 annealing"]
    user.key(Key.Key_Delete)
    assert not user.document.runs
    user.key(Key.Key_Z, CTRL)
    assert user.document.runs[0] is first
