"""From JSON to a project. Nothing in the file is trusted: every schedule is checked again."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from typing import Any, TypeVar

from jsgui.formats.contents import Entry, Shop
from jsgui.formats.findings import FileError
from jsgui.formats.project import FORMAT, VERSION
from jsgui.formats.project.migration import migrate
from jsgui.formats.text.json_layout import parse_json
from jsgui.model.errors import InputError
from jsgui.model.plan.checker import first_violation
from jsgui.model.plan.project import Project, Source
from jsgui.model.plan.result import Result, Sample
from jsgui.model.plan.schedule import Schedule
from jsgui.model.plan.settings import Cooling, Settings
from jsgui.model.shop.calendar import Calendar
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job
from jsgui.model.shop.machine import Machine
from jsgui.model.shop.step import Record, Step
from jsgui.model.times import exact_duration

T = TypeVar("T")
_NUMBER, _EXACT, _NOTHING = (int, float), (int, float, str), type(None)


def find(text: str, name: str) -> list[Entry]:
    if not text[:1000].lstrip().startswith("{") or f'"{FORMAT}"' not in text:
        return []
    project = _project(parse_json(text))
    return [Entry(project.shop.name, lambda _: Shop(project.shop, project.schedule, project))]


def settings_of(record: Any) -> Settings:
    with _part("the settings"):
        cooling = _get(record, "cooling", dict, _NOTHING)
        return Settings(**record | {"cooling": None if cooling is None else Cooling(**cooling)})


def _project(document: dict[str, Any]) -> Project:
    with _part("the header"):
        version = _get(document, "version", int)
        if version < 1 or document.get("format") != FORMAT:
            raise InputError("there is no such format or version")
    if version > VERSION:
        raise FileError(
            f"this project is from a newer jsgui (format version {version}, and this one reads up "
            f"to {VERSION}). Update jsgui to open it"
        )
    shops, results = [], []
    with _part("the contents"):
        migrate(document, version)
        for number, record in enumerate(_get(document, "shops", list), 1):
            with _part(f"shop {number}"):
                shops.append(_shop(record))
        for number, record in enumerate(_get(document, "results", list), 1):
            with _part(f"result {number}"):
                results.append(_result(record, shops))
        plan = _get(document, "plan", int, _NOTHING)
        return Project(
            _item(shops, 0),
            None if plan is None else _item(results, plan),
            tuple(_item(results, run) for run in _all(document, "runs", int)),
            _optional_settings(document),
            document.get("source") and _source(document["source"]),
        )


def _source(record: Any) -> Source:
    return Source(
        _get(record, "file", str),
        _get(record, "instance", str, _NOTHING),
        _get(record, "options", dict),
        _get(record, "stamp", str),
    )


def _shop(record: Any) -> Instance:
    jobs = list(map(_job, _get(record, "jobs", list)))
    places = _all(record, "colours", int) if "colours" in record else []
    return Instance(
        jobs,
        _all(record, "machines", str),
        name=_get(record, "name", str),
        time_unit=_get(record, "time_unit", str),
        unit_time=_get(record, "unit_time", bool),
        colours={job.name: place % 2**31 for job, place in zip(jobs, places, strict=False)},
        imported={name: exact_duration(weight) for name, weight in record.get("imported", [])},
        downtime=_all(record, "downtime", list),
        frozen_until=_get(record, "frozen_until", *_EXACT),
        machine_details=list(map(_machine, _all(record, "machine_details", dict))),
        changeovers=[(*_texts(rule[:3]), *rule[3:]) for rule in _all(record, "changeovers", list)],
        calendar=_calendar(_get(record, "calendar", dict, _NOTHING)),
    )


def _job(record: Any) -> Job:
    return Job(
        _get(record, "name", str),
        map(_step, _all(record, "operations", list, dict)),
        release=_get(record, "release", *_EXACT),
        due=_get(record, "due", *_EXACT, _NOTHING),
        weight=_get(record, "weight", *_EXACT),
        pins=_all(record, "pins", *_EXACT),
        pin_machines=_texts(record.get("pin_machines", [])),
        quantity=record.get("quantity"),
        **_words(record, "part", "customer"),
    )


def _step(record: Any) -> tuple[str, Any]:
    if isinstance(record, list):
        machine, duration = record
        return _texts([machine])[0], duration
    machines, durations, setups, per_piece = zip(*_all(record, "choices", list), strict=True)
    ran_on, *times = record.get("record", Record())
    return Step(
        _texts(machines),
        durations,
        setup=setups,
        per_piece=per_piece,
        wait=record.get("wait", 0),
        after=[(*_texts([job]), step) for job, step in record.get("after", [])],
        assumed=record.get("assumed") is True,
        remaining=record.get("remaining"),
        record=(*_texts([ran_on]), *times),
        **_words(record, "name", "number", "family", "status"),
    )


def _machine(record: Any) -> Machine:
    return Machine(*(_get(record, key, str) for key in Machine._fields))


def _words(record: Any, *keys: str) -> dict[str, Any]:
    return {key: _get(record, key, str) for key in keys if key in record}


def _texts(items: Sequence[Any]) -> Sequence[Any]:
    if not all(isinstance(item, str) for item in items):
        raise InputError("a name is not text")
    return items


def _calendar(record: Any) -> Calendar | None:
    if record is None:
        return None
    return Calendar(
        datetime.fromisoformat(_get(record, "start", str)),
        _get(record, "days", str),
        _get(record, "hours", str),
        tuple(map(date.fromisoformat, _all(record, "holidays", str))),
    )


def _result(record: Any, shops: list[Instance]) -> Result:
    machines = _get(record, "machines", list, _NOTHING) and _all(record, "machines", int)
    shop = _item(shops, _get(record, "shop", int))
    schedule = Schedule(shop, _all(record, "starts", int), machines)
    if violation := first_violation(schedule):
        raise InputError(f"the schedule is not feasible: {violation}")
    samples = _all(record, "history", list)
    result = Result(
        schedule,
        lower_bound=_get(record, "lower_bound", *_NUMBER),
        bound_source=_get(record, "bound_source", str),
        solver=_get(record, "solver", str),
        seconds=float(_get(record, "seconds", *_NUMBER)),
        iterations=_get(record, "iterations", int),
        baseline=_get(record, "baseline", *_NUMBER, _NOTHING),
        history=tuple(Sample(*(math.nan if x is None else float(x) for x in s)) for s in samples),
        warnings=tuple(_all(record, "warnings", str)),
        settings=_optional_settings(record),
        objective=_get(record, "objective", str),
    )
    if not 0 <= result.lower_bound <= result.value:
        raise InputError("the lower bound does not lie between 0 and the schedule's value")
    return result


def _optional_settings(record: Any) -> Settings | None:
    settings = _get(record, "settings", dict, _NOTHING)
    return None if settings is None else settings_of(settings)


def _get(record: Any, key: str, *kinds: type) -> Any:
    if not isinstance(record, dict) or key not in record:
        raise InputError(f'"{key}" is missing')
    if type(record[key]) not in kinds:
        raise InputError(f'"{key}" holds the wrong kind of value')
    return record[key]


def _all(record: Any, key: str, *kinds: type) -> list[Any]:
    items: list[Any] = _get(record, key, list)
    if not set(map(type, items)) <= set(kinds):
        raise InputError(f'"{key}" holds the wrong kind of value')
    return items


def _item(items: Sequence[T], number: int) -> T:
    if not 0 <= number < len(items):
        raise InputError(f"number {number} refers to nothing")
    return items[number]


@contextmanager
def _part(name: str) -> Iterator[None]:
    try:
        yield
    except FileError:
        raise
    except (ValueError, TypeError, OverflowError, LookupError, AttributeError) as error:
        raise FileError(f"the project is damaged in {name}: {error}") from None
