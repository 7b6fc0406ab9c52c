"""Open, solve, stop and export, through the real window."""

import sys

import psutil
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from jsgui import Cooling
from jsgui.gui.dialogs.picker import InstancePicker
from jsgui.gui.dialogs.report import ReportDialog
from jsgui.model.plan.checker import first_violation
from tests.formats.test_text import COLLECTION
from tests.gui.driver import LEFT, Key
from tests.support import INPUTS, random_shop, solver_children


def test_open_solve_and_export(user, window, tmp_path):
    user.will_choose(INPUTS / "long.csv")
    user.press("open")
    user.settle()
    assert window.status.shop_line.text() == "5 jobs, 5 machines, 17 operations"
    assert not user.action("export_pdf").isEnabled()

    window.settings_form.controls["solver"].setCurrentText("MIP (CBC)")
    user.solve()
    assert window.status.result_line.text().startswith("Makespan 20, proved optimal")

    user.will_choose(tmp_path / "plan")
    user.press("export_csv")
    user.settle()
    assert len((tmp_path / "plan.csv").read_text("utf-8").splitlines()) == 18

    user.press("export_pdf")
    dialog = user.dialog(ReportDialog)
    dialog.paper.setCurrentText("A3")
    user.will_choose(tmp_path / "plan.pdf")
    dialog.confirm.click()
    user.settle()
    page = PdfReader(tmp_path / "plan.pdf").pages[0]
    assert round(page.mediabox.width) == 1191
    assert "Bracket" in page.extract_text()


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


def test_the_picker_searches_and_recent_files_remember_the_choice(user, window, tmp_path):
    (tmp_path / "many & more.txt").write_text(COLLECTION)
    user.open(tmp_path / "many & more.txt")
    picker = user.dialog(InstancePicker)
    user.qtbot.keyClicks(picker.search, "1x1")
    user.qtbot.keyClick(picker.search, Key.Key_Return)
    user.settle()
    assert user.document.shop.name == "last"

    window.menus.examples.actions()[-1].trigger()
    assert user.document.shop.unit_time
    assert window.menus.unit_time.isChecked()
    window.menus.recent.aboutToShow.emit()
    window.menus.recent.actions()[0].trigger()
    user.settle()
    assert user.document.shop.name == "last"


def test_a_dropped_file_opens(user, window):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(INPUTS / "one-based.txt"))])
    copy, no_keys = Qt.DropAction.CopyAction, Qt.KeyboardModifier.NoModifier
    window.dropEvent(QDropEvent(QPointF(9, 9), copy, data, LEFT, no_keys))
    user.settle()
    assert user.document.shop.name == "one-based"
    assert "numbered from 1" in window.notices.label.text()


def test_a_bad_file_leaves_the_open_shop_as_it_was(user):
    plan = user.solve()
    user.open(INPUTS / "refuse/negative.csv")
    assert "negative.csv: line 7" in user.dismiss_message()
    assert user.document.current_schedule is plan.schedule


def test_a_failed_export_says_why(user, tmp_path, monkeypatch):
    user.solve()
    monkeypatch.setattr(
        "jsgui.gui.controllers.exporting.ask_for_path", lambda *_: tmp_path / "gone" / "a.csv"
    )
    user.press("export_csv")
    assert "there is no folder" in user.dismiss_message()


def test_the_papers_parameters_are_editable(user, window):
    controls = window.settings_form.controls
    controls["solver"].setCurrentText("Annealing")
    assert not controls["alpha"].isVisible()
    controls["preset"].setCurrentText("As in the paper")
    assert (controls["levels"].value(), controls["kb"].value()) == (500, 0.01)
    controls["levels"].setValue(3)
    controls["level_length"].setValue(40)
    assert user.document.settings.cooling == Cooling(levels=3, level_length=40)
    assert user.solve(iterations=None).iterations == 120
