from PySide6.QtCore import QObject, QTimer

from jsgui.gui.turns import Turns
from tests.support import random_shop


def test_other_events_come_between_chores_and_none_is_done_twice(qtbot):
    owner, seen = QObject(), []
    turns = Turns(owner)

    def first():
        seen.append("first")
        QTimer.singleShot(0, lambda: seen.append("event"))

    for chore in (first, lambda: seen.append("second"), first):
        turns.add(chore)
    assert seen == []
    qtbot.waitUntil(lambda: not turns.busy)
    assert seen == ["first", "event", "second"]


def test_the_charts_of_a_large_shop_follow_and_never_show_the_one_before(qtbot, user, window):
    user.document.open(random_shop(3, 3))
    user.solve(1)
    user.document.open(large := random_shop(100, 20))
    assert (window.graph.chart, window.gantt.chart) == (None, None)
    qtbot.waitUntil(lambda: not user.document.settling)
    assert window.graph.chart.shop is large
