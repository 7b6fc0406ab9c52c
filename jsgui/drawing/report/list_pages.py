"""The lists of the report."""

from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter

from PySide6.QtCore import QRectF

from jsgui.drawing.report.column_flow import Field, Section, flowed
from jsgui.drawing.report.page import Page
from jsgui.model.plan.schedule import Schedule, ScheduledOperation
from jsgui.model.shop.instance import Instance
from jsgui.model.times import Time


def work_list_pages(schedule: Schedule, body: QRectF) -> Iterator[Page]:
    shop = schedule.instance
    width = 26 if shop.clock else 16
    fields = [
        Field("No.", 8, numeric=True),
        Field("Job", 24),
        Field("Step", 8, numeric=True),
        Field("Start", width, numeric=True),
        Field("End", width, numeric=True),
        Field("Then to", 18),
    ]

    def row(place: int, operation: ScheduledOperation) -> list[str]:
        job, step, _, start, end = operation
        route = shop.jobs[shop.job_numbers[job]].operations
        then = route[step].machine if step < len(route) else "(done)"
        return [str(place), job, str(step), shop.when(start), shop.when(end, end > start), then]

    downtime = defaultdict(list)
    for machine, down, up in shop.downtime:
        downtime[machine].append(
            (down, ["", "Downtime", "", shop.when(down), shop.when(up, True), ""])
        )

    def rows(machine: str, work: list[ScheduledOperation]) -> list[list[str]]:
        timed = [
            (operation.start, row(place, operation)) for place, operation in enumerate(work, 1)
        ]
        return [cells for _, cells in sorted(timed + downtime[machine], key=itemgetter(0))]

    sections = (
        Section(machine, rows(machine, work)) for machine, work in schedule.work_lists().items()
    )
    return flowed("Work lists", fields, sections, body, columns=2)


def job_pages(schedule: Schedule, body: QRectF) -> Iterator[Page]:
    shop = schedule.instance
    titles = ("Release", "Due", "Completion", "Lateness", "Weight")
    fields = [Field("Job", 3), *(Field(title, 2, numeric=True) for title in titles)]
    rows = [
        [
            name,
            shop.when(job.release) if job.release else "",
            "" if job.due is None else shop.when(job.due, end=True),
            shop.when(completion, end=completion > 0),
            lateness_text(shop, lateness),
            str(job.weight),
        ]
        for job, (name, completion, lateness) in zip(shop.jobs, schedule.jobs(), strict=True)
    ]
    late = schedule.late_count
    title = f"Jobs: {late:,} of {len(rows):,} late" if shop.has_due_dates else "Jobs"
    return flowed("Jobs", fields, [Section(title, rows)], body, columns=1)


def lateness_text(shop: Instance, lateness: Time | None) -> str:
    if not lateness:
        return "" if lateness is None else "on time"
    return f"{shop.amount(abs(lateness))} {'late' if lateness > 0 else 'early'}"
