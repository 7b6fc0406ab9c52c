"""A schedule as a table with one row per operation, and as CSV."""

import csv
import io
import re
from collections.abc import Iterator

from jsgui.model.schedule import Schedule
from jsgui.model.times import Time, format_time

HEADER = ("Job", "Step", "Machine", "Start", "End", "Duration")
_FORMULA = re.compile(r"['\s]*[=+\-@]")


def schedule_rows(schedule: Schedule) -> Iterator[list[str | Time]]:
    """The header first."""
    shop = schedule.instance
    yield [*HEADER, "Colour"] if shop.unit_time else list(HEADER)
    for row, ticks in zip(schedule.operations(), shop.graph.duration.tolist(), strict=True):
        yield [*row, shop.time(ticks), *([row.end] if shop.unit_time else [])]


def schedule_csv(schedule: Schedule) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel garbles accents."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [as_text(cell) if isinstance(cell, str) else format_time(cell) for cell in row]
        for row in schedule_rows(schedule)
    )
    return text.getvalue().encode("utf-8-sig", "replace")


def as_text(name: str) -> str:
    """An apostrophe stops a spreadsheet from running a name such as ``=1+1``."""
    return f"'{name}" if _FORMULA.match(name) else name


def from_text(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
