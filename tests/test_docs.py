"""The manual says what the program does."""

import doctest
import re
from pathlib import Path

import pytest

import jsgui
from jsgui.cli.main import main
from tests.support import routes_of

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
LAYOUTS = re.findall(r"```\w+\n(.*?)```", (DOCS / "formats.md").read_text("utf-8"), re.DOTALL)


def test_the_examples_of_the_api_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(DOCS / "api.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted > 10
    assert not outcome.failed


@pytest.mark.parametrize("name", jsgui.__all__)
def test_each_public_name_is_documented(name):
    assert f"`{name}" in (DOCS / "api.md").read_text("utf-8")


@pytest.mark.parametrize("text", LAYOUTS, ids=range(len(LAYOUTS)))
def test_each_layout_shown_is_the_same_shop(tmp_path, text):
    (tmp_path / "shop").write_text(text, "utf-8")
    routes = {"J1": [("M1", 3), ("M2", 5)], "J2": [("M2", 4), ("M1", 1)]}
    assert routes_of(jsgui.read(tmp_path / "shop")) == routes


def test_the_options_and_their_page_agree(capsys):
    for command in ("", "solve", "info", "generate paper", "generate taillard"):
        with pytest.raises(SystemExit):
            main([*command.split(), "--help"])
    texts = capsys.readouterr().out, (DOCS / "command-line.md").read_text("utf-8") + " --help"
    offered, documented = (set(re.findall(r"--[a-z][a-z0-9-]+", text)) for text in texts)
    assert offered == documented


@pytest.mark.parametrize("page", [ROOT / "README.md", *DOCS.glob("*.md")], ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
