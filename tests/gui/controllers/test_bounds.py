from jsgui.gui.dialogs.bounds import BoundsDialog
from tests.support import shop_of


def test_the_bounds_show_what_sets_them(user, window):
    user.document.open(shop_of("A1 B4 C1", "C2 B4 A9"))
    user.wait(window.bounds.known)
    assert window.status.bounds_button.text() == "Makespan at least 15"
    window.status.bounds_button.click()
    dialog = user.dialog(BoundsDialog)
    dialog.list.setCurrentItem(dialog.list.topLevelItem(1))
    assert dialog.list.currentItem().text(2) == "job J2"
    dialog.confirm.click()
    assert user.document.selection.job == "J2"


def test_the_papers_bound_is_shown_in_unit_time(user, window):
    user.document.open(shop_of("A1 B4 C1", "C2 B4 A9").with_unit_time())
    user.wait(window.bounds.known)
    assert window.status.bounds_button.text() == "At least 4 colours (the paper's bound: 4)"
