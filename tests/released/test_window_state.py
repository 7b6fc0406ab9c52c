"""The settings and the drafts that the window kept."""

import shutil
from pathlib import Path

from tests.gui.conftest import _own_folders, user, window  # noqa: F401
from tests.gui.driver import offer_drafts, remembered
from tests.released.shop import SETTINGS, SHOP

FILES = Path(__file__).with_name("files")


def test_the_settings():
    kept = remembered(FILES / "settings.ini")
    assert kept["solver"] == SETTINGS
    assert kept["recent"] == [("plans/week.jsgui", None), ("plans/many.txt", "ft06")]
    assert (kept["theme"], kept["paper"], kept["folder"]) == ("dark", "A3", Path("plans"))
    assert (kept["table"], kept["edges"]) == ("Machines", "order")
    assert kept["checked"] >= {"by_job", "critical_path", "graph_by_colour"}


def test_a_draft(user, tmp_path):  # noqa: F811
    (drafts := tmp_path / "state" / "drafts").mkdir(parents=True, exist_ok=True)
    for name in ("draft.jsgui", "draft.json"):
        shutil.copy(FILES / name, drafts)
    offer_drafts(user.window)
    assert "Week 1" in user.answer("Recover")
    assert (user.document.shop, user.document.path) == (SHOP, Path("week.jsgui"))
    assert len(user.document.runs) == 2
