import pytest

from jsgui.gui.dialogs.machine_work import MachineWorkDialog
from tests.gui.driver import Key
from tests.support import routes_of, shop_of


@pytest.fixture(autouse=True)
def _small_shop(user):
    user.document.open(shop_of("A3 B2", "B4"))


@pytest.mark.parametrize(
    ("choice", "routes"),
    [("hand_over", {"J1": [("A", 3), ("A", 2)], "J2": [("A", 4)]}), ("drop", {"J1": [("A", 3)]})],
)
def test_deleting_a_machine_asks_about_its_work(user, choice, routes):
    user.click_cell("Machines", 1, 0)
    user.key(Key.Key_Delete)
    dialog = user.dialog(MachineWorkDialog)
    getattr(dialog, choice).click()
    dialog.confirm.click()
    assert (routes_of(user.document.shop), user.document.shop.machines) == (routes, ("A",))


def test_load_utilisation_and_the_bottleneck(user):
    user.solve()
    pane = user.table("Machines")
    assert [pane.model.index(0, column).data() for column in (2, 3)] == ["3", "50%"]
    assert pane.message.text() == "Bottleneck: B"


def test_renaming_a_machine_to_another_offers_to_merge_them(user):
    user.document.open(shop_of("A3 B2", "B4", downtime=[("B", 1, 2)]))
    user.type_in("Machines", 1, 0, "a")
    assert "already a machine named A" in user.answer("Merge")
    assert user.document.shop == shop_of("A3 A2", "A4", downtime=[("A", 1, 2)])
