from jsgui import read
from jsgui.gui.controllers.drafts import orphans
from tests.gui.driver import CTRL, Key
from tests.support import INPUTS


def test_a_saved_project_opens_as_it_was(user, window, tmp_path):
    user.solve()
    user.type_in("Operations", 0, 3, "21.5")
    user.configure(seed=4)
    user.solve()
    before = user.document.project()
    assert window.isWindowModified()
    user.will_choose(tmp_path / "week")
    user.key(Key.Key_S, CTRL)
    user.settle()
    assert not window.isWindowModified()
    user.open(INPUTS / "long.csv")
    user.configure(seed=0)
    user.open(tmp_path / "week.jsgui")
    after = user.document.project()
    assert (after.shop, after.settings) == (before.shop, before.settings)
    assert [run.schedule for run in after.runs] == [run.schedule for run in before.runs]
    assert after.plan is after.runs[1]


def test_undo_takes_the_unsaved_marker_away(user, window):
    user.type_in("Jobs", 0, 0, "Spindle")
    assert window.isWindowModified()
    user.press("undo")
    assert not window.isWindowModified()


def test_closing_asks_and_a_failed_save_keeps_the_window(user, window, tmp_path, monkeypatch):
    user.type_in("Jobs", 0, 0, "Spindle")
    window.close()
    user.answer("Cancel")
    path = tmp_path / "folder" / "a.jsgui"
    monkeypatch.setattr("jsgui.gui.controllers.saving.ask_for_path", lambda *_: path)
    window.close()
    user.answer("Save")
    assert "there is no folder" in user.dismiss_message()
    assert window.isVisible()
    path.parent.mkdir()
    window.close()
    user.answer("Save")
    assert not window.isVisible()
    assert read(path).jobs[0].name == "Spindle"
    assert not orphans()
