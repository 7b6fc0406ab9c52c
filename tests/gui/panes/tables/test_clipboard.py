import pytest
from PySide6.QtWidgets import QApplication

from jsgui import Job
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
    assert QApplication.clipboard().text().startswith("'=1+1\t1\tA\t3\t\t\n")
    user.document.open(shop_of())
    user.key(Key.Key_V, CTRL)
    assert user.document.shop == shop


def test_one_bad_cell_refuses_the_whole_paste(user):
    pane = user.click_cell("Operations", 0, 3)
    QApplication.clipboard().setText("5\nsoon\n")
    user.key(Key.Key_V, CTRL)
    assert "in line 2 the duration" in pane.message.text()
    assert not user.document.modified


ORDERS = "Job\tMachine\tDuration\tDue\tNote\nPin\ta\t2\t30\tx\n\tMill\t5\t\t\n"


@pytest.mark.parametrize("where", ["under the rows", "on a cell", "in an editor"])
def test_new_orders_are_appended_and_a_line_says_what_was_left_out(user, where):
    before, pane = user.document.shop, user.click_cell("Operations", 0, 0)
    if where == "under the rows":
        user.click_under_the_rows("Operations")
    elif where == "in an editor":
        user.key(Key.Key_F2)
    user.paste(ORDERS)
    assert user.document.shop.jobs == (*before.jobs, Job("Pin", [("A", 2), ("Mill", 5)], due=30))
    assert pane.message.text() == (
        'Added 2 steps. New job: Pin. New machine: Mill. Left out: "Note". "a" was taken to be "A".'
    )


def test_a_block_with_no_header_is_appended_too(user):
    user.click_cell("Operations", 0, 3)
    pane = user.click_under_the_rows("Operations")
    user.paste("J1\tB\t7\t30\n")
    assert routes_of(user.document.shop) == {"J1": [("A", 3), ("B", 2), ("B", 7)], "J2": [("B", 4)]}
    assert pane.message.text() == "Added 1 step. Left out: column 4 of the block."


def test_jobs_under_a_header_go_by_their_names(user):
    pane = user.click_cell("Jobs", 0, 0)
    user.paste("Job\tDue\nj2\t8\nJ1\t9\n")
    assert [(job.name, job.due) for job in user.document.shop.jobs] == [("J1", 9), ("J2", 8)]
    assert pane.message.text() == "Pasted over 2 jobs."


def test_the_unit_in_a_title_counts(user):
    block = "Job\tMachine\tDuration (h)\nPin\tA\t2\n"
    pane = user.click_under_the_rows("Operations")
    user.paste(block)
    assert "the shop has no unit" in pane.message.text()
    user.document.open(shop_of("A3", time_unit="min"))
    user.paste(block)
    assert routes_of(user.document.shop)["Pin"] == [("A", 120)]


@pytest.mark.parametrize("key", [Key.Key_End, Key.Key_Home])
def test_new_jobs_with_no_header_are_added_wherever_the_cursor_is(user, key):
    before = routes_of(user.document.shop)
    user.click_cell("Operations", 1, 0)
    user.key(key, CTRL)
    user.paste("Pin\tA\t2\nPin\tB\t1\n")
    assert routes_of(user.document.shop) == before | {"Pin": [("A", 2), ("B", 1)]}


def test_a_block_with_a_real_shops_columns(user):
    user.click_under_the_rows("Operations")
    user.paste(
        "Job\tOp\tOperation\tMachine\tQty\tSetup\tTime per piece\tFamily\tAfter\n"
        "Pin\t10\tCut\ta|b\t4\t5\t0.5\tRed\t\nBox\t10\tFit\tB\t2\t1\t3\tred\tpin:10\n"
    )
    (cut,), (fit,) = (job.operations for job in user.document.shop.jobs[-2:])
    assert (cut, cut.name, cut.number) == (("A|B", 7), "Cut", "10")
    assert (fit, fit.family, fit.after) == (("B", 7), "Red", (("Pin", 1),))
