"""A schedule as a table with one row per operation, and as CSV."""

import csv
import io
from collections.abc import Iterator
from datetime import datetime

from jsgui.formats.values.cell import as_text
from jsgui.formats.writers.xlsx import Value
from jsgui.model.plan.schedule import Schedule, ScheduledOperation
from jsgui.model.shop.clock import iso_text
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job
from jsgui.model.times import format_time

HEADER = ("Job", "Step", "Machine", "Start", "End", "Duration")
DATE_TITLES = ("Start date", "End date")
JOB_TITLES = ("Release", "Due", "Weight")


def schedule_rows(schedule: Schedule, with_jobs: bool) -> Iterator[list[Value]]:
    """The header first. Columns beyond ``HEADER`` appear only for a shop that has their data."""
    shop = schedule.instance
    planned = with_jobs and has_planning(shop)
    pinned = shop.pinned.tolist() if shop.pinned.any() else None
    yield [
        *HEADER,
        *["Colour"] * shop.unit_time,
        *DATE_TITLES * bool(shop.clock),
        *["Pinned"] * bool(pinned),
        *JOB_TITLES * planned,
    ]
    durations = shop.graph.duration.tolist()
    for vertex, row in enumerate(schedule.operations()):
        cells: list[Value] = [*row, shop.time(durations[vertex]), *[row.end] * shop.unit_time]
        cells += dates_of(shop, row)
        if pinned:
            cells.append("yes" if pinned[vertex] else None)
        if planned:
            cells += job_cells(shop.jobs[shop.job_numbers[row.job]])
        yield cells


def has_planning(shop: Instance) -> bool:
    return any((job.release, job.due, job.weight) != (0, None, 1) for job in shop.jobs)


def job_cells(job: Job) -> list[Value]:
    return [float(job.release), None if job.due is None else float(job.due), float(job.weight)]


def dates_of(shop: Instance, row: ScheduledOperation) -> list[Value]:
    if clock := shop.clock:
        return [clock.moment(row.start), clock.moment(row.end, end=row.end > row.start)]
    return []


def schedule_csv(schedule: Schedule) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel garbles accents."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_text, row) for row in schedule_rows(schedule, with_jobs=True))
    return text.getvalue().encode("utf-8-sig", "replace")


def _text(cell: Value) -> str:
    if isinstance(cell, str):
        return as_text(cell)
    if isinstance(cell, datetime):
        return iso_text(cell)
    return "" if cell is None else format_time(cell)
