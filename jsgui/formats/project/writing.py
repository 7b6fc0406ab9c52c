"""From a project to JSON."""

import json
import math
from collections.abc import Iterator
from dataclasses import asdict

from jsgui.formats.project import FORMAT, VERSION
from jsgui.model.errors import OutputError
from jsgui.model.limits import MAX_FILE_BYTES
from jsgui.model.plan.project import Project
from jsgui.model.plan.result import Result
from jsgui.model.shop.calendar import Calendar
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job
from jsgui.model.times import Duration


def project_bytes(project: Project) -> bytes:
    """Each state of the shop and each result is written once, and referred to by number."""
    results = list({id(r): r for r in (*project.runs, project.plan) if r}.values())
    numbers = {id(result): number for number, result in enumerate(results)}
    shops = [project.shop]
    for result in results:
        if result.schedule.instance not in shops:
            shops.append(result.schedule.instance)
    document = {
        "format": FORMAT,
        "version": VERSION,
        "settings": project.settings and asdict(project.settings),
        "plan": project.plan and numbers[id(project.plan)],
        "runs": [numbers[id(run)] for run in project.runs],
        "shops": map(_shop, shops),
        "results": (_result(r, shops.index(r.schedule.instance)) for r in results),
    }
    data = f"{_text(document)}\n".encode(errors="backslashreplace")
    if len(data) > MAX_FILE_BYTES:
        raise OutputError(
            f"the project would be over the limit of {MAX_FILE_BYTES >> 20} MB. Delete some runs"
        )
    return data


def _text(value: object) -> str:
    """An iterator gets a line for each item. Small pieces also let other threads run."""
    if isinstance(value, Iterator):
        return "[\n" + ",\n".join(map(_text, value)) + "\n]"
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{key}": {_text(item)}' for key, item in value.items()) + "}"
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def _exact(number: Duration) -> int | str:
    return number if isinstance(number, int) else str(number)


def _shop(shop: Instance) -> dict[str, object]:
    return {
        "name": shop.name,
        "time_unit": shop.time_unit,
        "unit_time": shop.unit_time,
        "machines": shop.machines,
        "downtime": [
            (machine, _exact(start), _exact(end)) for machine, start, end in shop.downtime
        ],
        "frozen_until": _exact(shop.frozen_until),
        "calendar": shop.calendar and _calendar(shop.calendar),
        "colours": shop.job_colours.tolist(),
        "jobs": map(_job, shop.jobs),
    }


def _calendar(calendar: Calendar) -> dict[str, object]:
    return {
        "start": calendar.start.isoformat(),
        "days": calendar.days,
        "hours": calendar.hours,
        "holidays": [day.isoformat() for day in calendar.holidays],
    }


def _job(job: Job) -> dict[str, object]:
    return {
        "name": job.name,
        "release": _exact(job.release),
        "due": None if job.due is None else _exact(job.due),
        "weight": _exact(job.weight),
        "pins": list(map(_exact, job.pins)),
        "operations": [(machine, _exact(duration)) for machine, duration in job.operations],
    }


def _result(result: Result, shop: int) -> dict[str, object]:
    return {
        "shop": shop,
        "objective": result.objective,
        "solver": result.solver,
        "settings": result.settings and asdict(result.settings),
        "lower_bound": result.lower_bound,
        "bound_source": result.bound_source,
        "seconds": result.seconds,
        "iterations": result.iterations,
        "baseline": result.baseline,
        "warnings": result.warnings,
        "starts": result.schedule.starts.tolist(),
        "history": [[x if math.isfinite(x) else None for x in sample] for sample in result.history],
    }
