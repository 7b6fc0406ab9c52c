"""A plan as a workbook, which opens again as the same shop with its schedule."""

from collections.abc import Callable, Iterator
from itertools import accumulate

from jsgui.formats.schedule_table import schedule_rows
from jsgui.formats.xlsx import Book, Value
from jsgui.model.result import Result
from jsgui.model.schedule import Schedule

MACHINES_SHEET, ABOUT_SHEET = "Machines", "About"
NAME_LABEL, UNIT_LABEL = "Shop", "Time unit"


def schedule_xlsx(result: Result, progress: Callable[[float], None]) -> bytes:
    schedule, shop = result.schedule, result.schedule.instance
    # Each operation has two rows, and packing the workbook takes as long again.
    book = Book(lambda rows: progress(rows / max(rows, 4 * shop.operation_count)))
    book.add_sheet("Schedule", _with_real_durations(schedule))
    work_lists = schedule.work_lists()
    rows = [
        [machine, place, row.job, row.step, row.start, row.end]
        for machine, work in work_lists.items()
        for place, row in enumerate(work, 1)
    ]
    sheet = book.add_sheet(
        "Work lists", [["Machine", "Place", "Job", "Step", "Start", "End"], *rows]
    )
    sheet.set_h_pagebreaks([end + 1 for end in accumulate(map(len, work_lists.values()))][:-1])
    loads = map(shop.time, shop.graph.machine_loads().tolist())
    book.add_sheet(MACHINES_SHEET, [("Machine", "Load"), *zip(shop.machines, loads, strict=True)])
    about = [(NAME_LABEL, shop.name), (UNIT_LABEL, shop.time_unit), ("Plan", result.summary())]
    book.add_sheet(ABOUT_SHEET, about, header=False)
    return book.finish()


def _with_real_durations(schedule: Schedule) -> Iterator[list[Value]]:
    """Unit time hides them, and they must come back when it is switched off."""
    shop = schedule.instance
    real = iter(
        ["Real duration", *(float(s.duration) for job in shop.jobs for s in job.operations)]
    )
    for row in schedule_rows(schedule):
        yield [*row, next(real)] if shop.unit_time else list(row)  # type: ignore[list-item]
