"""When a machine with hours of its own is open, on the shop's time axis."""

from typing import NamedTuple

from jsgui.model.errors import InputError
from jsgui.model.shop.clock import Clock
from jsgui.model.shop.week import Week
from jsgui.model.times import Duration

_MOST_DAYS = 40_000
_ROUNDED_WEEKS = 52
"""A week that is no whole number of thousandths drifts as it repeats, so so many are listed."""


class OpeningHours(NamedTuple):
    """The spans from time 0 up to ``until``. Their last ``period`` then repeats for ever."""

    spans: tuple[tuple[Duration, Duration], ...]
    until: Duration
    period: Duration


def opening_hours(clock: Clock, week: Week) -> OpeningHours | None:
    """``None`` if it is open whenever the shop is."""
    first = clock.day_of(clock.origin)
    exact = 1000 * clock.week_seconds % clock.unit_seconds == 0
    last = max([first, *clock.holidays]) + 2 + 7 * (1 if exact else _ROUNDED_WEEKS)
    if last - first > _MOST_DAYS:
        raise InputError("a holiday lies over a hundred years after the calendar's start")
    until = clock.time_of(clock.day_begins(last))
    spans: list[tuple[Duration, Duration]] = []
    for day in range(first - 1, last + 7):
        for shift in clock.shifts(day, week):
            begin, end = (
                min(until, max(0, clock.time_of(clock.seconds_at(day, t)))) for t in shift
            )
            if spans and begin <= spans[-1][1]:
                spans[-1] = spans[-1][0], max(end, spans[-1][1])
            elif begin < end:
                spans.append((begin, end))
    if spans == [(0, until)]:
        return None
    return OpeningHours(tuple(spans), until, clock.time_of(clock.origin + clock.week_seconds))
