from jsgui.gui.dialogs.importing.dialog import ImportDialog
from tests.gui.driver import LEFT
from tests.support import INPUTS, routes_of


def roles(dialog):
    return [box.currentData() for box in dialog.roles.boxes[: dialog.cells.columnCount()]]


def choose(dialog, column, role):
    box = dialog.roles.boxes[column]
    box.setCurrentIndex(box.findData(role))
    box.activated.emit(box.currentIndex())


def test_a_proposal_is_preselected_changed_and_remembered(user, tmp_path):
    (tmp_path / "odd.csv").write_text("Foo;Bar;Baz;Qux\nA;Saw;1.250;7\nA;Mill;1.250;8\n")
    user.open(tmp_path / "odd.csv")
    dialog = user.dialog(ImportDialog)
    assert roles(dialog) == ["job", "machine", "none", "duration"]
    assert "likeliest reading" in dialog.headline.text()
    choose(dialog, 2, "duration")
    assert roles(dialog) == ["job", "machine", "duration", "none"]
    assert "could be 1.25 or 1250" in dialog.problems.item(0).text()
    assert not dialog.confirm.isEnabled()
    dialog.form.choices["decimal"].setCurrentIndex(2)
    assert dialog.headline.text().startswith("1 job, 2 machines, 2 operations")
    dialog.confirm.click()
    user.settle()
    assert routes_of(user.document.shop) == {"A": [("Saw", 1250), ("Mill", 1250)]}

    (tmp_path / "next.csv").write_text("Foo;Bar;Baz;Qux\nB;Saw;2.000;7\n")
    user.open(tmp_path / "next.csv")
    assert routes_of(user.document.shop) == {"B": [("Saw", 2000)]}
    assert "chose for these titles before" in user.window.notices.label.text()


def test_a_bad_cell_is_corrected_or_its_job_left_out(user, tmp_path):
    text = "Job,Machine,Time\nA,Saw,tbd\nB,Saw,2\nC,Saw,1\n,Mill,#N/A\n"
    (tmp_path / "a.csv").write_text(text)
    user.open(tmp_path / "a.csv")
    dialog = user.dialog(ImportDialog)
    assert (dialog.view.currentIndex().row(), dialog.view.currentIndex().column()) == (4, 2)
    user.qtbot.mouseClick(dialog.leave_out, LEFT)
    assert dialog.view.currentIndex().data() == "tbd"
    dialog.cells.setData(dialog.view.currentIndex(), "5")
    dialog.confirm.click()
    user.settle()
    assert routes_of(user.document.shop) == {"A": [("Saw", 5)], "B": [("Saw", 2)]}
    assert "left out: C" in user.window.notices.label.text()
    assert (tmp_path / "a.csv").read_text() == text


def test_an_unknown_status_is_asked_about(user, tmp_path):
    (tmp_path / "a.csv").write_text("Job,Machine,Time,Status\nA,Saw,1,Confirmed\nA,Mill,2,Open\n")
    user.open(tmp_path / "a.csv")
    dialog = user.dialog(ImportDialog)
    dialog.form.statuses["Confirmed"].setCurrentText("done")
    dialog.confirm.click()
    user.settle()
    assert user.document.shop.done.tolist() == [True, False]


def test_each_sheet_shows_which_table_it_is(user, window):
    window.opening.open_together([INPUTS / "plants/works.xlsx"], guided=True)
    dialog = user.dialog(ImportDialog)
    tabs = {dialog.tabs.tabText(number) for number in range(dialog.tabs.count())}
    assert {"Orders: orders", "Work centres: machines", "Paint changeovers: changeovers"} < tabs
    assert dialog.tabs.tabText(dialog.tabs.currentIndex()).endswith(": routes")
    dialog.reject()
