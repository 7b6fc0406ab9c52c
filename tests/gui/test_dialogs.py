import pytest

from jsgui import read
from jsgui.gui.dialogs.bounds import BoundsDialog
from jsgui.gui.dialogs.help import HelpPage
from jsgui.gui.dialogs.importing import ImportDialog
from jsgui.gui.dialogs.random_shop import RandomShopDialog
from jsgui.gui.document import Document
from jsgui.gui.panes.settings import SettingsForm
from tests.support import routes_of, shop_of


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
    assert window.status.bounds_button.text() == "Makespan bound 15 (the paper's: 10)"
    window.status.bounds_button.click()
    dialog = user.dialog(BoundsDialog)
    dialog.list.setCurrentItem(dialog.list.topLevelItem(1))
    assert dialog.list.currentItem().text(2) == "job J2"
    dialog.confirm.click()
    assert user.document.selection.job == "J2"


def test_without_the_extra_cpsat_is_greyed_out(qtbot, monkeypatch):
    monkeypatch.setattr("jsgui.solvers.refusals.find_spec", lambda _: None)
    document = Document()
    form = SettingsForm(document)
    qtbot.addWidget(form)
    methods = form.controls["solver"]
    item = methods.model().item(methods.findData("cpsat"))
    assert not item.isEnabled()
    assert "pip install ortools" in item.toolTip()


def test_an_unclear_table_is_asked_about_with_a_preview(user, tmp_path):
    (tmp_path / "odd.csv").write_text("Ref;Where;How long\nA;Saw;1.250\nA;Mill;900\n")
    user.open(tmp_path / "odd.csv")
    dialog = user.dialog(ImportDialog)
    assert dialog.cells.item(1, 1).text() == "Saw"
    for role, title in (("job", "A  Ref"), ("machine", "B  Where"), ("duration", "C  How long")):
        assert not dialog.confirm.isEnabled()
        dialog.columns[role].setCurrentText(title)
    assert "could be 1.25 or 1250" in dialog.routes.toPlainText()
    dialog.choices["decimal"].setCurrentIndex(2)
    assert dialog.routes.toPlainText() == "A:  Saw (1250) → Mill (900)"
    dialog.confirm.click()
    user.settle()
    assert routes_of(user.document.shop) == {"A": [("Saw", 1250), ("Mill", 900)]}


def test_an_exported_workbook_opens_with_its_schedule(user, window, tmp_path):
    plan = user.solve()
    user.will_choose(tmp_path / "plan.xlsx")
    user.press("export_xlsx")
    user.settle()
    user.open(tmp_path / "plan.xlsx")
    assert user.document.plan is not plan
    assert window.gantt.chart.schedule == plan.schedule


def test_the_template_is_saved(user, tmp_path):
    user.will_choose(tmp_path / "template.xlsx")
    user.press("template")
    user.settle()
    assert read(tmp_path / "template.xlsx").operation_count == 5


@pytest.mark.parametrize(
    ("command", "words"),
    [("quick_start", "Get a shop"), ("shortcuts", "Improve this plan\nF6"), ("about", "Kouider")],
)
def test_help(user, command, words):
    user.press(command)
    assert words in user.dialog(HelpPage).text.toPlainText()
