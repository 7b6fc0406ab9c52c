import pytest
from PySide6.QtWidgets import QApplication

from tests.gui.driver import CTRL, Key
from tests.support import routes_of, shop_of


@pytest.fixture(autouse=True)
def _small_shop(user):
    user.document.open(shop_of("A3 B2", "B4"))


@pytest.mark.parametrize(
    "block",
    [
        "Pin\t20\tMill\t2\r\nPin\t10\tSaw\t1,5\r\n",
        "Pin\tSaw\t1.5\n\tMill\t2",
        "Dauer\tAuftrag\tNotiz\tMaschine\n1.5\tPin\tx\tSaw\n2\tPin\t\tMill\n",
    ],
)
def test_a_pasted_block_makes_a_shop(user, block):
    user.key(Key.Key_N, CTRL)
    QApplication.clipboard().setText(block)
    user.key(Key.Key_V, CTRL)
    assert routes_of(user.document.shop) == {"Pin": [("Saw", 1.5), ("Mill", 2)]}
    assert user.document.undo_stack.count() == 1


def test_copied_names_stay_text_and_paste_back(user):
    user.type_in("Jobs", 0, 0, "=1+1")
    shop = user.document.shop
    user.click_cell("Operations", 0, 0)
    user.key(Key.Key_A, CTRL)
    user.key(Key.Key_C, CTRL)
    assert QApplication.clipboard().text().startswith("'=1+1\t1\tA\t3\n")
    user.document.open(shop_of())
    user.key(Key.Key_V, CTRL)
    assert user.document.shop == shop


def test_one_bad_cell_refuses_the_whole_paste(user):
    pane = user.click_cell("Operations", 0, 3)
    QApplication.clipboard().setText("5\nsoon\n")
    user.key(Key.Key_V, CTRL)
    assert "in line 2 the duration" in pane.message.text()
    assert not user.document.modified
