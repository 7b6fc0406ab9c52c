"""Projects and exports open whole."""

from dataclasses import replace
from pathlib import Path

import pytest

from jsgui import Instance, Job, read, write
from tests.released.shop import SETTINGS, SHOP, STARTS
from tests.support import stored_project, stored_schedule

FILES = Path(__file__).with_name("files")
UNIT = Instance(
    [Job("A", [("Saw", 2.5), ("Mill", 4)]), Job("B", [("Saw", 3)])], name="Colours", unit_time=True
)


def starts(schedule):
    return [row.start for row in schedule.operations()]


@pytest.mark.parametrize("name", ["week.jsgui", "draft.jsgui"])
def test_a_project(name):
    assert read(FILES / name) == SHOP
    project = stored_project(FILES / name)
    assert (project.shop.colours, project.settings) == (SHOP.colours, SETTINGS)
    plan, (first, second) = project.plan, project.runs
    assert (plan.schedule.instance, starts(plan.schedule)) == (SHOP, STARTS)
    assert (plan.objective, plan.settings) == ("tardiness", None)
    assert first.schedule.instance == replace(SHOP, jobs=SHOP.jobs[:2])
    assert (first.value, first.lower_bound, first.baseline) == (10.75, 10.75, 10.75)
    assert (first.status, first.seconds) == ("optimal", 0.0010118900000293252)
    assert [sample.best for sample in first.history] == [10.75, 10.75]
    assert (second.settings, second.warnings) == (SETTINGS, ("A warning.",))
    assert (second.objective, starts(second.schedule)) == ("tardiness", STARTS)


def test_a_workbook():
    assert read(FILES / "week.xlsx") == SHOP
    assert starts(stored_schedule(FILES / "week.xlsx")) == STARTS


def test_a_csv():
    assert read(FILES / "week.csv").jobs == SHOP.jobs
    assert starts(stored_schedule(FILES / "week.csv")) == STARTS


def test_standard_text():
    routes = [[duration for _, duration in job.operations] for job in read(FILES / "week.txt").jobs]
    assert routes == [[2, 7.5, 0, 0.25], [4, 3], [1.5, 2]]


@pytest.mark.parametrize("name", ["unit.jsgui", "unit.xlsx", "unit.csv"])
def test_unit_time(name):
    shop = read(FILES / name)
    assert shop.unit_time
    assert shop == UNIT or name == "unit.csv"
    assert starts(stored_schedule(FILES / name)) == [0, 1, 1]


def test_a_csv_is_still_written_with_the_same_columns(tmp_path):
    write(stored_project(FILES / "week.jsgui").plan, tmp_path / "week.csv")
    assert (tmp_path / "week.csv").read_bytes() == (FILES / "week.csv").read_bytes()
