"""Changing the calendar, and the machines' hours within it."""

from dataclasses import replace
from typing import Any

from jsgui.model.errors import InputError
from jsgui.model.shop.calendar import Calendar
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.machine import Downtime, Machine
from jsgui.model.shop.week import covers, united, week_text
from jsgui.model.times import Duration


def set_calendar(
    shop: Instance, calendar: Calendar | None, unit: str, keep_dates: bool
) -> Instance:
    """With ``keep_dates``, releases, due dates and downtime stay on their dates.

    Otherwise they stay at their working time, as pins and the plan always do. The calendar is
    widened to take in the machines' own hours.
    """
    machines = list(map(shop.machine, shop.machines))
    if calendar:
        calendar, machines = _widened(calendar, machines)
    changed = replace(shop, calendar=calendar, time_unit=unit, machine_details=tuple(machines))
    return _on_their_dates(shop, changed) if keep_dates else changed


def with_machines(shop: Instance, machines: list[Machine], **changes: Any) -> Instance:
    """With other machines, and other ``changes`` that go with them. The calendar may widen."""
    calendar = shop.calendar
    if calendar:
        calendar, machines = _widened(calendar, machines)
    names = tuple(machine.name for machine in machines)
    changed = replace(
        shop, machines=names, machine_details=tuple(machines), calendar=calendar, **changes
    )
    return changed if calendar == shop.calendar else _on_their_dates(shop, changed)


def widening(asked: Calendar | None, shop: Instance) -> list[str]:
    """A notice, if the shop's hours are wider than those that were asked for."""
    if not (asked and shop.calendar) or asked.week == shop.calendar.week:
        return []
    return [
        f"The shop's hours were widened to {shop.calendar.days}, {shop.calendar.hours}, to take in "
        "a machine's. The other machines keep theirs."
    ]


def _widened(calendar: Calendar, machines: list[Machine]) -> tuple[Calendar, list[Machine]]:
    week = calendar.week
    for machine in (machine for machine in machines if machine.days or machine.hours):
        if not covers(week, own := calendar.week_for(machine)):
            week = united(week, own)
    if week == calendar.week:
        return calendar, machines
    texts = [week_text(calendar.week_for(machine)) for machine in machines]
    kept = [
        m._replace(days=days, hours=m.hours or hours)
        for m, (days, hours) in zip(machines, texts, strict=True)
    ]
    days, hours = week_text(week)
    return replace(calendar, days=days, hours=hours), kept


def _on_their_dates(shop: Instance, changed: Instance) -> Instance:
    """``changed`` has a new calendar, and times that are still on the axis of ``shop``."""
    old, new = shop.real_clock, changed.real_clock
    if not (old and new):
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
        for job in changed.jobs
    ]
    windows = []
    for machine, start, end in changed.downtime:
        windows.append(Downtime(machine, max(0, moved(start, False)), moved(end, True)))
        if windows[-1].end <= windows[-1].start:
            raise InputError(
                f"the downtime of {machine} from {shop.when(start)} would fall outside the working "
                "time. Delete it first"
            )
    return replace(changed, jobs=tuple(jobs), downtime=tuple(windows))
