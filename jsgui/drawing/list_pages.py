"""The lists of the report."""

from collections.abc import Iterator

from PySide6.QtCore import QRectF

from jsgui.drawing.listing import Field, Section, flowed
from jsgui.drawing.page import Page
from jsgui.model.schedule import Schedule, ScheduledOperation
from jsgui.model.times import format_time


def work_list_pages(schedule: Schedule, body: QRectF) -> Iterator[Page]:
    shop = schedule.instance
    fields = [
        Field("No.", 9, numeric=True),
        Field("Job", 28),
        Field("Step", 8, numeric=True),
        Field("Start", 16, numeric=True),
        Field("End", 16, numeric=True),
        Field("Then to", 22),
    ]

    def row(place: int, operation: ScheduledOperation) -> list[str]:
        job, step, _, start, end = operation
        route = shop.jobs[shop.job_numbers[job]].operations
        then = route[step].machine if step < len(route) else "(done)"
        return [str(place), job, str(step), format_time(start), format_time(end), then]

    sections = (
        Section(machine, [row(*numbered) for numbered in enumerate(work, 1)])
        for machine, work in schedule.work_lists().items()
    )
    return flowed("Work lists", fields, sections, body, columns=2)
