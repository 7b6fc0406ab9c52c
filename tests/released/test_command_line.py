"""The flags, their defaults and the JSON."""

import json
import re
import runpy
import sys
from pathlib import Path

import pytest

from tests.support import stored_project

FILES = Path(__file__).with_name("files")
READING = """--instance --unit --sheet --machine-sheet --layout --header-row --column --decimal
--date-order --encoding --time-unit --start --working-days --working-hours --holiday"""
FLAGS = {
    "": f"{READING} --solve --version",
    "info": f"{READING} --json",
    "solve": f"""{READING} --json --solver --objective --time-limit --seed --workers --iterations
        --downtime --unpin-clashes --preset --model --neighbourhood --decoder --levels
        --level-length --t0 --alpha --kb --output -o --paper --with-graph --picture""",
    "generate taillard": "--jobs --machines --time-seed --machine-seed --output -o",
    "generate paper": "--vertices --paths --cliques --seed --output -o",
}
CHOICES = {
    "--solver": "auto annealing mip recolor tabu cpsat",
    "--objective": "makespan tardiness completion",
    "--preset": "default paper",
    "--model": "auto ordering colour",
    "--neighbourhood": "auto swap critical",
    "--decoder": "first-free append",
    "--paper": "A4 A3 Letter",
    "--picture": "gantt graph",
    "--decimal": "point comma",
    "--date-order": "dmy mdy",
    "--time-unit": "s min h d",
    "--layout": "operations pairs routes matrices matrices-by-machine",
}
TABLE = "Job,Machine,Duration (h),Due\nA,Saw,2,3\nA,Mill,7.5,3\nB,Saw,1,\n"


@pytest.fixture
def jsgui(capsys, monkeypatch, tmp_path):
    """Runs a command line in a folder with shop.csv, and gives its status and its output."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shop.csv").write_text(TABLE)

    def run(line, *more):
        monkeypatch.setattr(sys, "argv", ["jsgui", *line.split(), *map(str, more)])
        with pytest.raises(SystemExit) as ending:
            runpy.run_module("jsgui", run_name="__main__")
        return ending.value.code, capsys.readouterr().out

    return run


def json_of(outcome):
    status, text = outcome
    assert status == 0
    return json.loads(text)


def only(record, keys):
    """Later releases may add keys."""
    return {key: record[key] for key in keys}


@pytest.mark.parametrize("command", FLAGS)
def test_every_flag_is_there(jsgui, command):
    offered = re.findall(r"(?<![\w-])--?[a-z][a-z0-9-]*", jsgui(f"{command} --help")[1])
    assert set(FLAGS[command].split()) <= set(offered)


@pytest.mark.parametrize("flag", CHOICES)
def test_every_choice_is_taken(jsgui, flag):
    assert {jsgui("solve", flag, choice, "--help")[0] for choice in CHOICES[flag].split()} == {0}
    assert jsgui("solve", flag, "other", "--help")[0] == 2


def test_the_json_of_solve(jsgui):
    answer = json_of(jsgui("solve shop.csv --json"))
    expected = {"instance": "shop", "solver": "auto", "status": "optimal", "objective": "makespan"}
    expected |= {"value": 9.5, "lower_bound": 9.5, "makespan": 9.5}
    assert only(answer, expected) == expected
    assert 0 <= answer["seconds"] <= 11
    keys = ("job", "step", "machine", "start", "end")
    assert [tuple(only(row, keys).values()) for row in answer["operations"]] == [
        ("A", 1, "Saw", 0, 2),
        ("A", 2, "Mill", 2, 9.5),
        ("B", 1, "Saw", 2, 3),
    ]


def test_the_json_of_info(jsgui):
    expected = {"instance": "shop", "format": "table, one row per operation", "jobs": 2}
    expected |= {"machines": 2, "operations": 3, "arcs": 1, "edges": 1}
    expected |= {"clique_bound": 9.5, "lower_bound": 9.5}
    assert only(json_of(jsgui("info shop.csv --json")), expected) == expected


def test_the_defaults(jsgui):
    assert jsgui("solve shop.csv --start 2027-01-08 -o a.jsgui")[0] == 0
    project = stored_project("a.jsgui")
    expected = {"solver": "auto", "objective": "makespan", "time_limit": 10, "seed": 0}
    expected |= {"iterations": None, "preset": "default", "model": "auto", "cooling": None}
    expected |= {"neighbourhood": "auto", "decoder": "first-free"}
    assert only(vars(project.settings), expected) == expected
    assert project.shop.when(9.5, end=True) == "Mon 11 Jan 09:30"


def test_the_options_reach_the_run(jsgui):
    Path("down.csv").write_text("Machine,From,To\nMill,0,4\n")
    options = """--solver annealing --objective tardiness --time-limit 30 --seed 5 --workers 1
        --iterations 50 --neighbourhood swap --decoder append --levels 3 --level-length 7 --t0 2
        --alpha 0.5 --kb 0.25 --downtime down.csv --unpin-clashes --start 2027-01-08
        --working-days Fri-Sun --working-hours 06:00-10:00 --holiday 2027-01-09"""
    assert json_of(jsgui(f"solve shop.csv {options} --json --output a.jsgui"))["value"] == 8.5
    project = stored_project("a.jsgui")
    expected = {"solver": "annealing", "time_limit": 30, "seed": 5, "workers": 1, "iterations": 50}
    assert only(vars(project.settings), expected) == expected
    cooling = {"levels": 3, "level_length": 7, "t0": 2, "alpha": 0.5, "kb": 0.25}
    assert only(vars(project.settings.cooling), cooling) == cooling
    assert project.shop.when(5) == "Sun 10 Jan 07:00"


def test_with_no_file_the_example_is_the_gearbox_works(jsgui):
    answer = json_of(jsgui("solve --iterations 1 --workers 1 --json"))
    assert (answer["instance"], answer["objective"]) == ("Gearbox works", "makespan")
    assert len(answer["operations"]) == 71


def test_a_project_and_an_export_are_solved_in_place(jsgui):
    for name in ("week.jsgui", "week.xlsx", "week.csv"):
        Path(name).write_bytes((FILES / name).read_bytes())
        assert json_of(jsgui(f"solve {name} -o {name} --json"))["makespan"] == 12.5
        assert json_of(jsgui(f"info {name} --json"))["operations"] == 8


def test_the_generators(jsgui):
    status, text = jsgui("generate taillard")
    assert (status, text.splitlines()[0]) == (0, "15 15")
    assert text.splitlines()[1].startswith("6 94 12 66 4 10 7 53")
    assert jsgui("generate paper -o paper.txt") == (0, "")
    answer = json_of(jsgui("info paper.txt --unit --json"))
    assert (answer["operations"], answer["jobs"], answer["machines"]) == (200, 10, 15)


def test_bad_input_gives_status_2_and_nothing_on_standard_output(jsgui):
    assert jsgui("solve missing.csv --json") == (2, "")
    assert jsgui("--version")[1].startswith("jsgui ")
