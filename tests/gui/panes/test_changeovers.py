import pytest

from jsgui import Instance, Job, Step
from tests.gui.driver import Key


@pytest.fixture
def pane(user, window):
    user.document.open(Instance([Job(f, [Step("Booth", 5, family=f)]) for f in ("Red", "White")]))
    user.press("go_changeovers")
    return window.changeovers


def test_a_time_is_typed_and_a_wider_rule_shows_through(user, pane):
    pane.view.setCurrentIndex(pane.model.index(2, 1))
    user.key(Key.Key_F2)
    user.enter("35")
    assert user.document.shop.changeovers == (("*", "*", "White", 35),)
    assert [pane.model.index(row, 1).data() for row in range(3)] == ["35", "", "35"]
    user.key(Key.Key_Delete)
    assert not user.document.shop.changeovers


def test_a_pasted_matrix_goes_by_its_families(user, pane):
    pane.place.setCurrentIndex(pane.place.findData("Booth"))
    user.paste("\twhite\tRed\nWhite\t\t10\nRed\t35\t\n")
    assert set(user.document.shop.changeovers) == {
        ("Booth", "White", "Red", 10),
        ("Booth", "Red", "White", 35),
    }
    user.paste("1\t2\t3\t4\n")
    assert "runs past" in pane.message.text()
