from jsgui.gui.dialogs.random_shop import RandomShopDialog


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
