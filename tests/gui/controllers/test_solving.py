import sys

import psutil
import pytest

from jsgui.model.plan.checker import first_violation
from tests.support import INPUTS, random_shop, solver_children


def test_improve_starts_from_the_plan_on_screen(user):
    user.document.open(random_shop(10, 8))
    good = user.solve(20_000)
    assert user.solve(1).value > good.value
    user.press("undo")
    user.press("improve")
    user.settle()
    assert user.document.plan.value <= good.value
    assert len(user.document.runs) == 3


def test_the_views_follow_a_run_and_stop_keeps_its_best(user, window):
    user.document.open(random_shop(20, 15))
    user.configure(solver="annealing", time_limit=3600)
    user.press("solve")
    curves = window.convergence.curves
    user.wait(lambda: all(c.xData is not None and len(c.xData) > 3 for c in curves.values()))
    assert window.status.progress.isVisible()
    live = window.gantt.chart.schedule
    assert window.graph.chart.schedule is live
    user.press("stop")
    user.settle()
    assert user.document.plan.value <= live.makespan
    assert first_violation(window.gantt.chart.schedule) is None


@pytest.mark.skipif(sys.platform != "linux", reason="looks at memory maps")
class TestWhileCbcRuns:
    @pytest.fixture
    def cbc(self, user):
        user.document.open(random_shop(30, 15))
        user.configure(solver="mip", time_limit=3600)
        user.press("solve")
        user.wait(lambda: solver_children(psutil.Process()))
        return solver_children(psutil.Process())[0]

    def test_its_death_is_a_message(self, user, cbc):
        cbc.kill()
        assert "CBC stopped early" in user.dismiss_message()
        assert user.action("export_pdf").isEnabled()

    def test_closing_the_window_ends_it(self, window, cbc):
        window.close()
        assert not cbc.is_running()

    def test_opening_another_shop_drops_the_run(self, user, cbc):
        user.wait(lambda: user.document.modified)
        user.window.opening.open(INPUTS / "long.csv")
        user.answer("Discard")
        user.wait(lambda: not cbc.is_running())
        user.qtbot.wait(100)
        assert user.document.schedule is None
