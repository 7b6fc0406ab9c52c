"""LEKIN's job file, and the machine file that may lie beside it."""

import re
from collections.abc import Iterator

from jsgui.formats.contents import Entry, Shop
from jsgui.formats.decoding import filled_lines
from jsgui.formats.findings import SETUPS, FileError, Findings
from jsgui.formats.numbers import plain_duration, plain_number
from jsgui.model.errors import InputError
from jsgui.model.instance import Instance, Job, Operation
from jsgui.model.limits import check_size
from jsgui.model.words import quoted


def is_job_file(text: str) -> bool:
    return all(_has_field(text, key) for key in ("job", "oper"))


def is_machine_file(text: str) -> bool:
    return _has_field(text, "workcenter") and _has_field(text, "machine")


def entry(text: str, name: str, machine_file: tuple[str, str] | None) -> Entry:
    """``machine_file`` is the name and the text of the ``.mch`` file, if there is one."""

    def read(findings: Findings) -> Shop:
        jobs = _jobs(text, findings)
        machines = _work_centres(*machine_file, findings) if machine_file else []
        findings.raise_problems()
        used = (step.machine for job in jobs for step in job.operations)
        return Shop(Instance(jobs, dict.fromkeys([*machines, *used]), name=name))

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
            elif key in ("release", "due") and plain_number(value):
                findings.notice("Releases and due dates were ignored.")
            elif not key:
                raise InputError("expected a field such as Job: or Oper:")
        except InputError as error:
            findings.problem(place, str(error))
    findings.raise_problems()
    for name, route in routes.items():
        if not route:
            raise FileError(f"{places[name]}: job {name} has no operations")
    return [Job(name, route) for name, route in routes.items()]


def _work_centres(file: str, text: str, findings: Findings) -> list[str]:
    findings.notice(f"The work centres were read from {file}.")
    centres: list[str] = []
    machines = 0
    for place, key, value in _fields(text):
        if key == "workcenter" and value:
            centres.append(value)
            machines = 0
        elif key == "machine" and (machines := machines + 1) == 2:
            cause = (
                "a work centre has several machines, and alternative machines are not supported yet"
            )
            findings.problem(f"{file}, {place}", cause)
        elif key == "setup" and plain_number(value.rpartition(";")[2].strip()):
            findings.problem(f"{file}, {place}", SETUPS)
        elif key == "release" and plain_number(value):
            findings.notice(f"The machines' release times in {file} were ignored.")
    return centres
