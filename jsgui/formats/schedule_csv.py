"""A schedule as CSV, one row per operation."""

import csv
import io
import re

from jsgui.model.schedule import Schedule
from jsgui.model.times import format_time

_FORMULA = re.compile(r"['\s]*[=+\-@]")


def schedule_csv(schedule: Schedule) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel garbles accents."""
    shop = schedule.instance
    text = io.StringIO()
    writer = csv.writer(text)
    header = ["Job", "Step", "Machine", "Start", "End", "Duration"]
    writer.writerow([*header, "Colour"] if shop.unit_time else header)
    for row, ticks in zip(schedule.operations(), shop.graph.duration.tolist(), strict=True):
        times = [row.start, row.end, shop.time(ticks), *([row.end] if shop.unit_time else [])]
        writer.writerow(
            [as_text(row.job), row.step, as_text(row.machine), *map(format_time, times)]
        )
    return text.getvalue().encode("utf-8-sig", "replace")


def as_text(name: str) -> str:
    """An apostrophe stops a spreadsheet from running a name such as ``=1+1``."""
    return f"'{name}" if _FORMULA.match(name) else name
