"""The Python API, as its page described it."""

import doctest
import inspect
import threading
from dataclasses import FrozenInstanceError, replace
from datetime import date, datetime
from decimal import Decimal

import pytest

import jsgui
from jsgui import (
    Calendar,
    Cooling,
    Downtime,
    ImportOptions,
    InputError,
    Instance,
    Job,
    JsguiError,
    Operation,
    OutputError,
    Settings,
    UnsupportedError,
    read,
    solve,
    write,
)
from tests.released.shop import SHOP

EXAMPLES = """
>>> from jsgui import Instance, Job, Settings, read, solve, write
>>> shop = Instance(
...     [Job("Shaft", [("Saw", 2), ("Lathe", 7.5)]), Job("Cover", [("Saw", 4)], due=4)]
... )
>>> result = solve(shop)
>>> result.value, result.status
(9.5, 'optimal')
>>> write(result, "plan.xlsx")
>>> read("plan.xlsx") == shop
True
>>> from dataclasses import replace
>>> from datetime import datetime
>>> from jsgui import Calendar
>>> friday = Calendar(datetime(2027, 1, 8, 8), hours="08:00-16:00")
>>> week = replace(shop, downtime=[("Saw", 4, 5)], time_unit="h", calendar=friday)
>>> result = solve(week, Settings(objective="tardiness"))
>>> for job in result.schedule.jobs():
...     print(job.job, week.when(job.completion, end=True), job.lateness)
Shaft Mon 11 Jan 14:30 None
Cover Fri 8 Jan 12:00 0
>>> result.schedule.work_lists()["Lathe"]
[ScheduledOperation(job='Shaft', step=2, machine='Lathe', start=7, end=14.5)]
"""
NAMES = """Calendar Cooling Downtime ImportOptions InputError Instance Job JsguiError Operation
OutputError Progress Result Schedule Settings UnsupportedError read solve write"""
REQUIRED = inspect.Parameter.empty
# The arguments that may be given by position, in order, and then the keywords.
SIGNATURES = {
    read: ({"path": REQUIRED, "instance": None}, {"unit": False, "options": None}),
    solve: (
        {"instance": REQUIRED, "settings": None},
        {"start": None, "stop": None, "progress": None},
    ),
    write: (
        {"result": REQUIRED, "path": REQUIRED},
        {"paper": "A4", "with_graph": False, "picture": "gantt"},
    ),
    Instance: (
        {"jobs": REQUIRED, "machines": None},
        {"name": "Shop", "time_unit": "", "unit_time": False, "downtime": (), "frozen_until": 0}
        | {"calendar": None, "colours": None},
    ),
    Job: (
        {"name": REQUIRED, "operations": REQUIRED},
        {"release": 0, "due": None, "weight": 1, "pins": ()},
    ),
    Operation: ({"machine": REQUIRED, "duration": REQUIRED}, {}),
    Downtime: ({"machine": REQUIRED, "start": REQUIRED, "end": REQUIRED}, {}),
    Calendar: ({"start": REQUIRED, "days": "Mon-Fri", "hours": "08:00-16:00", "holidays": ()}, {}),
    Cooling: ({}, {"levels": 500, "level_length": 1000, "t0": 1.0, "alpha": 0.97, "kb": 0.01}),
    Settings: (
        {},
        {"solver": "auto", "objective": "makespan", "time_limit": 10, "seed": 0, "iterations": None}
        | {"preset": "default", "model": "auto", "neighbourhood": "auto", "decoder": "first-free"}
        | {"cooling": None},
    ),
    ImportOptions: (
        {},
        dict.fromkeys(["sheet", "machine_sheet", "layout", "header_row", "decimal", "date_order"])
        | dict.fromkeys(["encoding", "time_unit", "calendar"])
        | {"unit": False, "needs_due_dates": True},
    ),
}
TWO_JOBS = Instance([Job("A", [("Saw", 2), ("Mill", 1.5)], due=3), Job("B", [("Saw", 1)])])
QUICK = Settings(workers=1, iterations=200)


def test_the_examples_of_the_page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest(EXAMPLES, {}, "api", None, 0)
    assert doctest.DocTestRunner().run(examples) == (0, 14)


def test_every_name_is_there():
    assert set(NAMES.split()) <= set(jsgui.__all__) & set(dir(jsgui))


@pytest.mark.parametrize("function", SIGNATURES, ids=lambda function: function.__name__)
def test_arguments_keep_their_names_places_and_defaults(function):
    positional, keywords = SIGNATURES[function]
    parameters = inspect.signature(function).parameters
    by_position = [name for name, p in parameters.items() if p.kind == p.POSITIONAL_OR_KEYWORD]
    assert by_position[: len(positional)] == list(positional)
    released = positional | keywords
    assert {name: parameters[name].default for name in released} == released
    assert all(p.default is not REQUIRED for name, p in parameters.items() if name not in released)


def test_an_operation_is_a_pair():
    step = TWO_JOBS.jobs[0].operations[1]
    machine, duration = step
    assert (machine, duration) == (step.machine, step.duration) == ("Mill", Decimal("1.5"))
    assert isinstance(step, Operation)
    assert isinstance(step, tuple)
    assert step == ("Mill", 1.5) == Operation(machine="Mill", duration=1.5)
    assert {("Mill", 1.5): "found"}[step] == "found"
    assert sorted(TWO_JOBS.jobs[0].operations) == [("Mill", 1.5), ("Saw", 2)]
    assert dict(TWO_JOBS.jobs[0].operations) == {"Saw": 2, "Mill": 1.5}
    assert step._replace(duration=4) == ("Mill", 4)
    assert step._asdict() == {"machine": "Mill", "duration": 1.5}
    assert repr(Operation("Saw", 2)) == "Operation(machine='Saw', duration=2)"


def test_downtime_is_a_triple():
    machine, start, end = window = SHOP.downtime[0]
    assert (machine, start, end) == (window.machine, window.start, window.end) == ("Saw", 8, 9.5)
    assert SHOP.downtime == (("Saw", 8, 9.5), Downtime("Idle", 0, 3))


def test_the_rows_of_a_schedule_keep_their_length():
    schedule = solve(TWO_JOBS, QUICK).schedule
    rows = [("A", 1, "Saw", 0, 2), ("A", 2, "Mill", 2, 3.5), ("B", 1, "Saw", 2, 3)]
    assert list(schedule.operations()) == rows
    assert next(iter(schedule.operations()))._fields == ("job", "step", "machine", "start", "end")
    assert list(schedule.jobs()) == [("A", 3.5, 0.5), ("B", 3, None)]
    assert next(iter(schedule.jobs()))._fields == ("job", "completion", "lateness")
    assert schedule.work_lists() == {"Saw": [rows[0], rows[2]], "Mill": [rows[1]]}
    assert (schedule.instance, schedule.makespan) == (TWO_JOBS, 3.5)
    assert [schedule.value(o) for o in ("makespan", "tardiness", "completion")] == [3.5, 0.5, 6.5]


def test_a_result():
    result = solve(TWO_JOBS, QUICK)
    figures = result.objective, result.value, result.lower_bound, result.status, result.gap
    assert figures == ("makespan", 3.5, 3.5, "optimal", 0)
    assert (result.baseline, result.warnings, result.settings) == (3.5, (), QUICK)
    assert result.summary() == "Makespan 3.5, proved optimal"
    seconds, _current, best, bound, _temperature = result.history[-1]
    assert (seconds, best, bound) == (result.seconds, 3.5, 3.5)


def test_progress_a_start_and_stop():
    routes = ([(f"M{(j * 7 + n * 3) % 10}", 1 + (j * 31 + n * n * 17) % 89) for n in range(10)]
              for j in range(12))  # fmt: skip
    shop = Instance([Job(f"J{j}", route, due=300) for j, route in enumerate(routes)])
    first = solve(shop, replace(QUICK, objective="tardiness"))
    stop, reports = threading.Event(), []

    def watch(progress):
        reports.append(progress)
        if progress.schedule:
            stop.set()

    settings = Settings(solver="annealing", objective="tardiness", time_limit=3600, workers=1)
    result = solve(shop, settings, start=first.schedule, stop=stop, progress=watch)
    assert result.value <= first.value
    phase, fraction, sample, schedule = report = next(r for r in reports if r.schedule)
    assert isinstance(report, jsgui.Progress)
    assert (phase, fraction, sample) == (report.phase, report.fraction, report.sample)
    assert sample._fields == ("seconds", "current", "best", "bound", "temperature")
    assert schedule.instance == shop


def test_shops_are_immutable_and_are_changed_by_replace():
    shaft = SHOP.jobs[0]
    assert (shaft.release, shaft.due, shaft.weight, shaft.pins) == (1, 12, 2.5, (1, 3))
    with pytest.raises(FrozenInstanceError):
        shaft.due = 3
    shorter = replace(shaft, operations=[("Saw", 1)], pins=())
    assert shorter == Job("Shaft", [Operation("Saw", 1)], release=1, due=12, weight=2.5)
    longer = replace(shaft, operations=[*shaft.operations, ("Idle", 2)])
    assert replace(SHOP, jobs=[longer]).jobs[0].operations[-1] == ("Idle", 2)
    assert replace(SHOP) == SHOP
    assert len({SHOP, replace(SHOP), replace(SHOP, name="Other")}) == 2
    assert SHOP.machines == ("Lathe", "Saw", "Idle", "Fräse")
    assert SHOP.colours == {"Shaft": 5, "=Cover, big": 0, "007": 2}


def test_a_calendar():
    calendar = SHOP.calendar
    assert (calendar.start, calendar.holidays) == (datetime(2027, 1, 4, 9), (date(2027, 1, 5),))
    assert (calendar.days, calendar.hours) == ("Mon-Thu, Sat", "06:00-12:00, 12:30-16:30")
    assert (SHOP.when(7, end=True), SHOP.when(7)) == ("Mon 4 Jan 16:30", "Wed 6 Jan 06:00")
    assert TWO_JOBS.when(1.5) == "1.5"
    split_night = replace(SHOP, calendar=Calendar(calendar.start, hours="00:00-06:00, 22:00-24:00"))
    assert split_night.when(3) == "Tue 5 Jan 01:00"


def test_reading_with_options(tmp_path):
    (path := tmp_path / "a.csv").write_text("x\nRef;Where;Long;Due\nA;Saw;1.250;01/02/2027\n")
    columns = {"job": "Ref", "machine": "B", "duration": "3"}
    options = ImportOptions(columns=columns, header_row=2, decimal="point", time_unit="h")
    undated = read(str(path), options=replace(options, needs_due_dates=False))
    assert undated.jobs == (Job("A", [("Saw", 1.25)]),)
    dated = replace(options, date_order="dmy", calendar=Calendar(datetime(2027, 2, 1)))
    shop = read(path, 1, unit=True, options=dated)
    assert (shop.jobs[0].due, shop.unit_time, shop.time_unit) == (8, True, "h")


def test_the_errors(tmp_path):
    with pytest.raises(InputError):
        Job("A", [("Saw", -1)])
    with pytest.raises(InputError):
        read(tmp_path / "missing.csv")
    with pytest.raises(UnsupportedError):
        solve(TWO_JOBS, Settings(solver="recolor"))
    with pytest.raises(OutputError):
        write(solve(TWO_JOBS, QUICK), tmp_path / "missing" / "plan.csv")
    assert all(issubclass(e, JsguiError) for e in (InputError, UnsupportedError, OutputError))


@pytest.mark.parametrize(
    ("name", "mark"),
    [("a.pdf", b"%PDF"), ("a.png", b"PNG"), ("a.svg", b"<svg"), ("a.txt", b"2 2\n0 2 1 1.5\n0 1")],
)
def test_writing(tmp_path, name, mark):
    write(solve(TWO_JOBS, QUICK), tmp_path / name, paper="A3", with_graph=True, picture="graph")
    assert mark in (tmp_path / name).read_bytes()[:400]
