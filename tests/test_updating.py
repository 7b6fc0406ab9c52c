import json
from dataclasses import replace
from datetime import datetime

import pytest

from jsgui import Calendar, ImportOptions, InputError, Job, Schedule, Settings, read, solve, update
from jsgui.cli.main import main
from jsgui.model.plan.upkeep.progress import as_planned
from jsgui.model.shop.edits import steps
from tests.support import INPUTS, routes_of

MONDAY, TUESDAY = (str(INPUTS / "plants" / f"{day}.csv") for day in ("monday", "tuesday"))


@pytest.fixture
def monday():
    return read(MONDAY, options=ImportOptions(calendar=Calendar(datetime(2027, 1, 4))))


def test_a_nightly_script(tmp_path, capsys):
    project = str(tmp_path / "plan.jsgui")
    assert main(["solve", MONDAY, "--start", "2027-01-04", "-o", project]) == 0
    answers = []
    for _ in range(2):
        capsys.readouterr()
        night = ["--update", TUESDAY, "--now", "2027-01-05 08:00", "-o", project, "--json"]
        assert main(["solve", project, *night]) == 0
        answers.append(json.loads(capsys.readouterr().out))
    first, second = answers
    assert first["changes"] == {"added": ["A4"], "removed": ["A3"], "changed": ["A1", "A2"]}
    assert list(first["operations"][0].values()) == ["A1", 2, "Mill", 8, 9.5, 0]
    assert (first["makespan"], len(first["operations"])) == (13.5, 5)
    assert second["operations"] == first["operations"]
    assert not any(second["changes"].values())


def test_the_mapping_is_remembered_and_a_drastic_update_needs_a_flag(tmp_path, capsys):
    orders, project = tmp_path / "orders.csv", str(tmp_path / "plan.jsgui")
    orders.write_text("Foo,Bar,Baz\nA,Saw,3\n")
    columns = ["--column=job=Foo", "--column=machine=Bar", "--column=duration=Baz"]
    assert main(["solve", str(orders), *columns, "-o", project]) == 0
    orders.write_text("Baz,Foo,Bar\n4,B,saw\n")
    assert main(["solve", project, "--update", str(orders)]) == 2
    assert "would remove 1 job: A. If that is meant, give --force" in capsys.readouterr().err
    assert main(["solve", project, "--update", str(orders), "--force", "-o", project]) == 0
    assert routes_of(read(project)) == {"B": [("Saw", 4)]}
    assert main(["solve", project, "--update", str(orders), "-o", str(orders)]) == 2


def test_what_the_planner_owns_is_kept(monday):
    a1, a2, a3 = monday.jobs
    a1 = replace(
        a1, operations=(*a1.operations[:2], a1.operations[2].changed(family="Red")), weight=5
    )
    own = Job("Fixture", [("Paint", 1)], pins=[12])
    shop = replace(monday, jobs=(a1, replace(a2, pins=(2, 5)), a3, own), downtime=[("Saw", 30, 31)])
    found = update(solve(shop, Settings(time_limit=1e-6)), TUESDAY, now=datetime(2027, 1, 5, 8))
    a1, a2, own, a4 = found.shop.jobs
    assert (a1.weight, a1.operations[2].family, own.pins, a2.pins, a4.name) == (
        5,
        "Red",
        (12,),
        (),
        "A4",
    )
    assert [step.status for step in a2.operations] == ["done", "planned"]
    assert found.shop.downtime == shop.downtime
    assert "Pins that no longer fit were freed: A2." in found.notices


def test_a_link_to_a_job_that_has_left_the_file_is_met(file_of):
    head = "Job,Step,Machine,Time,After\n"
    shop = read(
        file_of(head + "Leg,1,Saw,1,\nTop,1,Saw,1,\nTop,2,Mill,1,\nDesk,1,Bench,2,Leg|Top:2\n")
    )
    found = update(shop, file_of(head + "Top,2,Mill,1,\nDesk,1,Bench,2,Leg|Top:2\n"))
    assert (found.removed, found.shop.steps[-1].after) == (("Leg",), (("Top", 2),))
    with pytest.raises(InputError, match='no job "Arm"'):
        update(shop, file_of(head + "Desk,1,Bench,2,Arm\n"))


def test_a_frozen_period_holds_its_work_and_proves_nothing(file_of):
    shop = read(file_of("Job,Machine,Time,Due\nA,Saw,5,99\nB,Saw,5,99\nC,Saw,1,1\n"))
    poor = Schedule(shop, [0, 5, 10])
    result = solve(shop, Settings(objective="tardiness", frozen_period=2), start=poor)
    assert [row.start for row in result.schedule.operations()] == [0, 6, 5]
    assert (result.status, result.schedule.instance) == ("feasible", shop)


def test_a_report_overrides_assumed_progress_and_not_recorded_progress(monday):
    plan = Schedule(monday, [0, 2, 8, 2, 8, 0, 2])
    found = update(as_planned(plan, 9), TUESDAY)
    assert [step.status for step in found.shop.jobs[0].operations] == ["done", "running", "planned"]
    assert (found.shop.steps[1].remaining, found.shop.steps[4].status) == (1.5, "planned")
    assert any("only assumed to be done are open again" in notice for notice in found.notices)
    found = update(steps.rewrite(monday, {1: {"status": "done"}}), TUESDAY)
    assert found.shop.steps[1].status == "done"
    assert (
        "Steps that are done here stay done, though the file has them to do: A1." in found.notices
    )
