from jsgui.gui.dialogs.importing import ImportDialog
from tests.support import routes_of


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
