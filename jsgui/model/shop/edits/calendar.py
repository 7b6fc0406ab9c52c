"""Changing the calendar."""

from dataclasses import replace

from jsgui.model.errors import InputError
from jsgui.model.shop.calendar import Calendar
from jsgui.model.shop.instance import Downtime, Instance
from jsgui.model.times import Duration


def set_calendar(
    shop: Instance, calendar: Calendar | None, unit: str, keep_dates: bool
) -> Instance:
    """With ``keep_dates``, releases, due dates and downtime stay on their dates.

    Otherwise they stay at their working time, as pins and the plan always do.
    """
    changed = replace(shop, calendar=calendar, time_unit=unit)
    old, new = shop.real_clock, changed.real_clock
    if not (keep_dates and old and new):
        return changed

    def moved(time: Duration, end: bool) -> Duration:
        moment = old.moment(time, end)
        return new.time_at(moment) if moment else time

    jobs = [
        replace(
            job,
            release=job.release and max(0, moved(job.release, False)),
            due=None if job.due is None else moved(job.due, True),
        )
        for job in shop.jobs
    ]
    windows = []
    for machine, start, end in shop.downtime:
        windows.append(Downtime(machine, max(0, moved(start, False)), moved(end, True)))
        if windows[-1].end <= windows[-1].start:
            raise InputError(
                f"the downtime of {machine} from {shop.when(start)} would fall outside the working "
                "time. Delete it first"
            )
    return replace(changed, jobs=tuple(jobs), downtime=tuple(windows))
