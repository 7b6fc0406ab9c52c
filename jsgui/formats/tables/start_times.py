"""The schedule and the pins of a table that has start times."""

from dataclasses import replace
from itertools import islice, takewhile

from jsgui.formats.contents import Shop
from jsgui.formats.findings import Findings
from jsgui.formats.tables.cells.grid import Line
from jsgui.formats.values.numbers import plain_number
from jsgui.model.plan.checker import first_violation
from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job


def with_starts(
    shop: Instance, lines: list[Line], start: int, pinned: int | None, findings: Findings
) -> Shop:
    """``lines`` has one for each operation, and ``start`` and ``pinned`` are columns."""
    starts = [number for line in lines if (number := plain_number(line.text(start))) is not None]
    reason: str | None = "they are not all times on the scale of the durations"
    if len(starts) == len(lines):
        rows = zip(starts, lines, strict=True)

        def pin(job: Job) -> Job:
            own = list(islice(rows, len(job.operations)))
            return replace(
                job, pins=tuple(t for t, _ in takewhile(lambda row: row[1].text(pinned), own))
            )

        shop = shop if pinned is None else replace(shop, jobs=tuple(map(pin, shop.jobs)))
        ticks = [time * shop.ticks_per_unit for time in starts]
        if all(-(2**60) < tick < 2**60 and tick == int(tick) for tick in ticks):
            schedule = Schedule(shop, [int(tick) for tick in ticks])
            if not (reason := first_violation(schedule)):
                return Shop(shop, schedule)
    findings.leave_out(f"The start times were ignored: {reason}.")
    return Shop(shop)
