"""LEKIN's job file, and the machine file that may lie beside it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from jsgui.formats.contents import Entry, Shop
from jsgui.formats.findings import ALTERNATIVES, SETUPS, FileError, Findings
from jsgui.formats.options import PLANNING_ROLES
from jsgui.formats.values.decoding import filled_lines
from jsgui.formats.values.numbers import plain_duration, plain_number, required_number
from jsgui.model.errors import InputError
from jsgui.model.limits import check_size
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job
from jsgui.model.shop.step import Operation
from jsgui.model.times import Duration, exact_duration
from jsgui.model.words import quoted


def is_job_file(text: str) -> bool:
    return all(_has_field(text, key) for key in ("job", "oper"))


def is_machine_file(text: str) -> bool:
    return _has_field(text, "workcenter") and _has_field(text, "machine")


def entry(text: str, name: str, machine_file: tuple[str, str] | None) -> Entry:
    """``machine_file`` is the name and the text of the ``.mch`` file, if there is one."""

    def read(findings: Findings) -> Shop:
        jobs = _jobs(text, findings)
        machines = _work_centres(*machine_file, findings) if machine_file else {}
        findings.raise_problems()
        used = (step.machine for job in jobs for step in job.operations)
        downtime = [(centre, 0, release) for centre, release in machines.items() if release]
        return Shop(Instance(jobs, dict.fromkeys([*machines, *used]), name=name, downtime=downtime))

    return Entry(name, read)


def _has_field(text: str, key: str) -> bool:
    return bool(re.search(rf"^[ \t]*{key}[ \t]*:", text[:20_000], re.IGNORECASE | re.MULTILINE))


def _fields(text: str) -> Iterator[tuple[str, str, str]]:
    for number, line in filled_lines(text):
        key, colon, value = line.partition(":")
        if not line.startswith("#"):
            yield f"line {number}", key.strip().lower() if colon else "", value.strip()


def _jobs(text: str, findings: Findings) -> list[Job]:
    routes: dict[str, list[Operation]] = {}
    places: dict[str, str] = {}
    terms: dict[str, dict[str, Any]] = defaultdict(dict)
    job, count = None, 0
    for place, key, value in _fields(text):
        check_size(operations=(count := count + (key == "oper")))
        try:
            if key == "job":
                if not value or value in routes:
                    raise InputError(f"there is already a job {value}" if value else "no job name")
                job, routes[value], places[value] = value, [], place
            elif key == "oper":
                machine, duration, *_ = (*(part.strip() for part in value.split(";")), "")
                if job is None or not machine or not duration:
                    raise InputError(f"expected machine;duration after a Job, not {quoted(value)}")
                routes[job].append(Operation(machine, plain_duration(duration, findings)))
            elif key in PLANNING_ROLES and job is not None and value:
                terms[job][key] = _number(key, value)
            elif not key:
                raise InputError("expected a field such as Job: or Oper:")
        except InputError as error:
            findings.problem(place, str(error))
    findings.raise_problems()
    for name, route in routes.items():
        if not route:
            raise FileError(f"{places[name]}: job {name} has no operations")
    # LEKIN writes a due date of 0 where none was entered.
    if not any(fields.get("due") for fields in terms.values()):
        terms = defaultdict(dict, {name: fields | {"due": None} for name, fields in terms.items()})
    elif any(fields.get("due") == 0 for fields in terms.values()):
        findings.notice("A due date of 0 was taken as it stands, so that job is always late.")
    return [Job(name, route, **terms[name]) for name, route in routes.items()]


def _number(what: str, text: str) -> Duration:
    return exact_duration(required_number(text, what), what, signed=what == "due")


def _work_centres(file: str, text: str, findings: Findings) -> dict[str, Duration]:
    """Each with the time from which it can work."""
    findings.notice(f"The work centres were read from {file}.")
    centres: dict[str, Duration] = {}
    machines = 0
    for place, key, value in _fields(text):
        if key == "workcenter" and value:
            centres[value] = 0
            machines = 0
        elif key == "machine" and (machines := machines + 1) == 2:
            cause = f"a work centre has several machines, and {ALTERNATIVES}"
            findings.problem(f"{file}, {place}", cause)
        elif key == "setup" and plain_number(value.rpartition(";")[2].strip()):
            findings.problem(f"{file}, {place}", SETUPS)
        elif key == "release" and value and centres:
            try:
                centre = next(reversed(centres))
                centres[centre] = max(centres[centre], _number(key, value))
            except InputError as error:
                findings.problem(f"{file}, {place}", str(error))
    return centres
