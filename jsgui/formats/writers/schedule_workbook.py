"""A plan as a workbook, which opens again as the same shop with its schedule."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

from jsgui.formats.writers.schedule_table import (
    DATE_TITLES,
    JOB_TITLES,
    dates_of,
    job_cells,
    schedule_rows,
)
from jsgui.formats.writers.xlsx import Book, Value
from jsgui.model.plan.result import Result
from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.clock import iso_text

WORK_SHEET, MACHINES_SHEET, ABOUT_SHEET = "Work lists", "Machines", "About"
NAME, UNIT, FROZEN = "Shop", "Time unit", "Frozen until"
START, DAYS, HOURS, HOLIDAYS = "Calendar start", "Working days", "Working hours", "Holidays"
JOB_RESULTS = ("Completion", "Lateness", "Due on", "Done on")
Rows = Iterator[list[Value]]


def schedule_workbook(
    result: Result, progress: Callable[[float], None], work_lists: bool = True
) -> bytes:
    schedule, shop = result.schedule, result.schedule.instance
    # Each operation has two rows, and packing the workbook takes as long again.
    book = Book(lambda rows: progress(rows / max(rows, 4 * shop.operation_count)))
    book.add_sheet("Schedule", _with_real_durations(schedule))
    if work_lists:
        _add_work_lists(book, schedule)
    book.add_sheet("Jobs", _jobs(schedule))
    loads = map(shop.time, shop.graph.machine_loads().tolist())
    book.add_sheet(MACHINES_SHEET, [("Machine", "Load"), *zip(shop.machines, loads, strict=True)])
    if shop.downtime:
        windows = ((machine, float(start), float(end)) for machine, start, end in shop.downtime)
        book.add_sheet("Downtime", [("Machine", "From", "To"), *windows])
    book.add_sheet(ABOUT_SHEET, _about(result), header=False)
    return book.finish()


def _with_real_durations(schedule: Schedule) -> Rows:
    """Unit time hides them, and they must come back when it is switched off."""
    shop, rows = schedule.instance, schedule_rows(schedule, with_jobs=False)
    yield [*next(rows), *["Real duration"] * shop.unit_time]
    steps = (step for job in shop.jobs for step in job.operations)
    for row, step in zip(rows, steps, strict=True):
        yield [*row, float(step.duration)] if shop.unit_time else row


def _add_work_lists(book: Book, schedule: Schedule) -> None:
    """Each machine's list prints on a page of its own."""
    shop, lists = schedule.instance, schedule.work_lists()
    header = ["Machine", "Place", "Job", "Step", "Start", "End", *DATE_TITLES * bool(shop.clock)]
    rows: Rows = (
        [machine, place, row.job, row.step, row.start, row.end, *dates_of(shop, row)]
        for machine, work in lists.items()
        for place, row in enumerate(work, 1)
    )
    sheet = book.add_sheet(WORK_SHEET, [header, *rows])
    sheet.set_h_pagebreaks([end + 1 for end in accumulate(map(len, lists.values()))][:-1])


def _jobs(schedule: Schedule) -> Rows:
    shop, clock = schedule.instance, schedule.instance.clock
    yield ["Job", *JOB_TITLES, *JOB_RESULTS[: 4 if clock else 2]]
    for job, (name, completion, lateness) in zip(shop.jobs, schedule.jobs(), strict=True):
        times = ((job.due, True), (completion, completion > 0)) if clock else ()
        dates = (clock.moment(t, end) if clock and t is not None else None for t, end in times)
        yield [name, *job_cells(job), completion, lateness, *dates]


def _about(result: Result) -> Iterator[Sequence[Value]]:
    shop = result.schedule.instance
    yield from ([NAME, shop.name], [UNIT, shop.time_unit], ["Plan", result.summary()])
    if shop.frozen_until:
        yield [FROZEN, float(shop.frozen_until)]
    if calendar := shop.calendar:
        yield from (
            [START, iso_text(calendar.start)],
            [DAYS, calendar.days],
            [HOURS, calendar.hours],
        )
        yield [HOLIDAYS, ", ".join(day.isoformat() for day in calendar.holidays)]
