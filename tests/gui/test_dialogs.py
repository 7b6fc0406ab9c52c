from jsgui.gui.dialogs.bounds import BoundsDialog
from jsgui.gui.dialogs.random_shop import RandomShopDialog
from jsgui.gui.document import Document
from jsgui.gui.settings_form import SettingsForm
from tests.support import shop_of


def test_a_random_shop(user):
    user.press("random")
    dialog = user.dialog(RandomShopDialog)
    dialog.kind.setCurrentIndex(1)
    dialog.fields["paths"].setValue(7)
    dialog.confirm.click()
    assert "equal length" in dialog.problem.text()
    dialog.fields["paths"].setValue(10)
    dialog.confirm.click()
    assert user.document.shop.graph.edge_count == 1235


def test_the_bounds_show_what_sets_them(user, window):
    user.document.open(shop_of("A1 B4 C1", "C2 B4 A9"))
    user.wait(window.bounds.known)
    assert window.status.bounds_button.text() == "Lower bound 15 (the paper's: 10)"
    window.status.bounds_button.click()
    dialog = user.dialog(BoundsDialog)
    dialog.list.setCurrentItem(dialog.list.topLevelItem(1))
    assert dialog.list.currentItem().text(2) == "job J2"
    dialog.confirm.click()
    assert user.document.selection.job == "J2"


def test_without_the_extra_cpsat_is_greyed_out(qtbot, monkeypatch):
    monkeypatch.setattr("jsgui.solvers.capacity.find_spec", lambda _: None)
    document = Document()
    form = SettingsForm(document)
    qtbot.addWidget(form)
    methods = form.controls["solver"]
    item = methods.model().item(methods.findData("cpsat"))
    assert not item.isEnabled()
    assert "pip install ortools" in item.toolTip()
