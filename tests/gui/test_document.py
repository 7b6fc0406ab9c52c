import random

import pytest
from PySide6.QtWidgets import QDialog

from jsgui import read, write
from tests.gui.driver import ALT, CTRL, Key
from tests.support import random_shop, shop_of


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


def test_a_shop_with_no_due_dates_is_not_solved_for_tardiness(user):
    user.configure(objective="tardiness")
    user.document.open(shop_of("A1"))
    assert user.document.settings.objective == "makespan"


def test_jobs_keep_their_colours_when_one_is_put_before_them(user, tmp_path):
    user.document.open(shop_of("A1", "A2"))
    user.click_cell("Jobs", 0, 0)
    user.key(Key.Key_Insert)
    user.enter("Rush")
    write(user.solve(), tmp_path / "a.jsgui")
    assert read(tmp_path / "a.jsgui").job_colours.tolist() == [0, 2, 1]
