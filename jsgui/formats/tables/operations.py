"""A CSV file with one row per operation."""

import csv
import io

from jsgui.formats.contents import Entry, Shop
from jsgui.formats.findings import FileError, Findings
from jsgui.formats.numbers import plain_duration, plain_number
from jsgui.model.errors import InputError
from jsgui.model.instance import Instance, Job, Operation
from jsgui.model.limits import check_size
from jsgui.model.times import Duration
from jsgui.model.words import listed, quoted

COLUMNS = ("job", "step", "machine", "duration")


def find(text: str, name: str) -> list[Entry]:
    if "," not in text.partition("\n")[0]:
        return []
    return [Entry(name, lambda findings: _read(text, name, findings))]


def _read(text: str, name: str, findings: Findings) -> Shop:
    reader = csv.reader(io.StringIO(text))
    try:
        rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader if any(row)]
    except csv.Error as error:
        raise FileError(f"line {reader.line_num}: {error}") from None
    if len(rows) < 2:
        raise FileError("the table has no operations")
    check_size(operations=len(rows) - 1)
    header = [cell.casefold() for cell in rows[0][1]]
    for column in COLUMNS:
        if column not in header:
            raise FileError(f"no {column} column was found among {listed(rows[0][1])}")
    routes: dict[str, dict[Duration, tuple[int, Operation]]] = {}
    for line, row in rows[1:]:
        cells = dict(zip(header, row, strict=False))
        try:
            for column in COLUMNS:
                if not cells.get(column):
                    raise InputError(f"there is no {column}")
            route, step = routes.setdefault(cells["job"], {}), plain_number(cells["step"])
            if step is None:
                raise InputError(f"the step {quoted(cells['step'])} is not a number")
            if step in route:
                lines = f"on lines {route[step][0]} and {line}"
                raise InputError(f"{cells['job']} has step {step} twice, {lines}")
            duration = plain_duration(cells["duration"], findings)
            route[step] = line, Operation(cells["machine"], duration)
        except InputError as error:
            findings.problem(f"line {line}", str(error))
    findings.raise_problems()
    jobs = (Job(job, [route[step][1] for step in sorted(route)]) for job, route in routes.items())
    return Shop(Instance(jobs, name=name))
