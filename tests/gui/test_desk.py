"""Dragging the plan, comparing runs, and undoing all of it."""

import random
import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintPreviewDialog, QPrintPreviewWidget
from PySide6.QtWidgets import QApplication, QDialog

from jsgui.drawing.theme import DARK
from jsgui.gui.appearance.widgets import current_theme
from jsgui.gui.dialogs.report import ReportDialog
from tests.gui.driver import ALT, CTRL, LEFT, Key
from tests.support import random_shop, shop_of

SHOP, STARTS = shop_of("A3 B2", "A1 B4"), [0, 3, 3, 5]


def starts(user):
    return user.document.schedule.starts.tolist()


def test_a_drag_shows_its_outcome_and_is_one_step_of_undo(user, window):
    user.show_plan(SHOP, STARTS)
    user.drag_bar(2, to=0.5)
    assert window.gantt.drag.outcome() == "Makespan 9 → 10"
    assert starts(user) == STARTS
    user.drop_bar()
    assert starts(user) == [1, 4, 0, 6]
    user.key(Key.Key_Z, CTRL)
    assert starts(user) == STARTS


def test_escape_cancels_a_drag(user):
    user.show_plan(SHOP, STARTS)
    user.drag_bar(2, to=0.5)
    user.key(Key.Key_Escape)
    user.drop_bar()
    assert (starts(user), user.document.undo_stack.count()) == (STARTS, 0)


def test_a_cycle_is_refused_with_the_reason(user, window):
    user.show_plan(shop_of("A3 B2", "B1 A4"), [0, 3, 5, 6])
    user.drag_bar(0, to=9.5)
    user.drop_bar()
    assert window.inspector.text() == (
        "J1, step 1 cannot go after J2, step 2: that waits for J1, step 2, "
        "so this would make a cycle."
    )
    assert not user.document.modified


def test_the_keyboard_moves_a_bar_and_the_selection_is_explained(user, window):
    user.show_plan(SHOP, STARTS)
    user.click_vertex(window.gantt, 2)
    assert window.inspector.text() == "J2, step 1 waits for A to finish J1, step 1. Slack: 1."
    user.key(Key.Key_Left, ALT)
    user.key(Key.Key_Right)
    assert user.document.selected_vertex == 0
    assert starts(user) == [1, 4, 0, 6]


def test_improve_starts_from_the_plan_on_screen(user):
    user.document.open(random_shop(10, 8))
    good = user.solve(20_000)
    assert user.solve(1).value > good.value
    user.press("undo")
    user.press("improve")
    user.settle()
    assert user.document.plan.value <= good.value
    assert len(user.document.runs) == 3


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


@pytest.mark.parametrize("seed", range(3))
def test_random_edits_undone_in_full_give_back_the_first_state(user, window, seed):
    rng, document = random.Random(seed), user.document
    shop = random_shop(4, 3)
    document.open(shop)
    keys = [(Key.Key_D, CTRL), (Key.Key_Delete,), (Key.Key_Up, ALT), (Key.Key_Down, ALT)]
    keys += [(Key.Key_Left, ALT), (Key.Key_Right, ALT), (Key.Key_U, CTRL), (Key.Key_Z, CTRL)]
    for turn in range(50):
        title = rng.choice(["Jobs", "Operations", "Machines"])
        rows = user.table(title).model.rowCount()
        if not rows or turn % 9 == 0:
            user.key(Key.Key_Insert)
            user.enter(f"N{turn}")
        elif turn % 7 == 0 and document.shop.jobs:
            user.solve(20)
        elif turn % 5 == 0:
            user.type_in(title, rng.randrange(rows), 0, f"R{turn}")
        else:
            user.click_cell(title, rng.randrange(rows), 0)
            user.key(*rng.choice(keys))
            for dialog in user.shown(QDialog):
                dialog.accept()
                user.come_back()
    last = document.project()
    assert document.undo_stack.count() > 20
    steps = document.undo_stack.index()
    for _ in range(steps):
        user.press("undo")
    assert (document.shop, document.plan) == (shop, None)
    document.undo_stack.setIndex(steps)
    assert document.project() == last


def test_print_has_a_preview(user):
    user.solve()
    user.press("print")
    options = user.dialog(ReportDialog)
    options.graph.click()
    options.confirm.click()
    preview = user.dialog(QPrintPreviewDialog)
    user.wait(lambda: preview.findChild(QPrintPreviewWidget).pageCount() >= 3)
    preview.reject()


@pytest.mark.parametrize(
    ("command", "name"), [("export_gantt", "a.png"), ("export_graph", "a.svg")]
)
def test_pictures(user, tmp_path, command, name):
    user.solve()
    user.will_choose(tmp_path / name)
    user.press(command)
    user.settle()
    assert name[-3:].encode() in (tmp_path / name).read_bytes()[:200].lower()


def test_a_long_export_can_be_cancelled(user, window, tmp_path, monkeypatch):
    cancelled = threading.Event()
    monkeypatch.setattr("jsgui.export.schedule_csv", lambda _: cancelled.wait() and b"new")
    user.solve()
    user.will_choose(tmp_path / "plan.csv")
    user.press("export_csv")
    indicator = window.status.tasks[1]
    user.wait(indicator.isVisible)
    user.qtbot.mouseClick(indicator.cancel, LEFT)
    cancelled.set()
    window.exporting.task.wait()
    assert not (tmp_path / "plan.csv").exists()


def test_the_dark_theme(user, window):
    before = QApplication.palette()
    user.press("theme_dark")
    user.wait(lambda: current_theme() is DARK)
    user.press("theme_system")
    assert QApplication.palette().window() == before.window()
