"""From a shop's working time to dates and clock times, and back."""

import re
from bisect import bisect_left, bisect_right
from datetime import date, datetime, timedelta
from decimal import Decimal
from itertools import accumulate

from jsgui.model.errors import InputError
from jsgui.model.shop.calendar import Calendar
from jsgui.model.shop.week import DAY, DAYS, Shifts, Week
from jsgui.model.times import Duration, Time, exact_duration
from jsgui.model.words import quoted

MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_UNIT = re.compile(r"([1-9][0-9]{0,5})?\s*(s|min|h|d)")


class Clock:
    """``unit`` is what one unit of time is, such as ``h`` or ``15 min``.

    A ``d`` is the longest working day. Days are known by their ordinal, and working seconds are
    counted from a Monday long ago.
    """

    def __init__(self, calendar: Calendar, unit: str) -> None:
        if not (match := _UNIT.fullmatch(unit)):
            given = f", not {quoted(unit)}" if unit else ""
            raise InputError(f"a calendar needs a time unit such as min, 15 min, h or d{given}")
        self._week = calendar.week
        seconds = [sum(end - begin for begin, end in shifts) for shifts in self._week]
        self.day_seconds, self.week_seconds = max(seconds), sum(seconds)
        lengths = {"s": 1, "min": 60, "h": 3600, "d": self.day_seconds}
        self.unit_seconds = int(match[1] or 1) * lengths[match[2]]
        self._grain = 1 if match[2] == "s" else 60
        self._into_week = [0, *accumulate(seconds)]
        self.holidays = [day.toordinal() for day in calendar.holidays]
        self._is_holiday = set(self.holidays)
        self._lost = [0, *accumulate(seconds[(day - 1) % 7] for day in self.holidays)]
        self._lost_at = [self.day_begins(day) for day in self.holidays]
        self.origin = self.seconds_at(calendar.start.toordinal(), _clock_seconds(calendar.start))
        """The working second of time 0."""

    def shifts(self, day: int, week: Week | None = None) -> Shifts:
        return () if day in self._is_holiday else (week or self._week)[(day - 1) % 7]

    def day_begins(self, day: int) -> int:
        """The working seconds of all earlier days' shifts."""
        weeks, weekday = divmod(day - 1, 7)
        lost = self._lost[bisect_left(self.holidays, day)]
        return weeks * self.week_seconds + self._into_week[weekday] - lost

    def day_of(self, second: int) -> int:
        """The day to whose shifts a working second belongs."""
        with_holidays = second + self._lost[bisect_right(self._lost_at, second)]
        weeks, rest = divmod(with_holidays, self.week_seconds)
        return 7 * weeks + bisect_right(self._into_week, rest)

    def seconds_at(self, day: int, clock: int) -> int:
        """At so many seconds after a day's midnight."""
        day, clock = day + clock // DAY, clock % DAY
        return self.day_begins(day - 1) + sum(
            max(0, min(time, end) - begin)
            for each, time in ((day - 1, clock + DAY), (day, clock))
            for begin, end in self.shifts(each)
        )

    def moment(self, when: Time | Duration, end: bool = False) -> datetime | None:
        """At a pause, an ``end`` is before it and a start after it. ``None`` beyond year 9999."""
        second = self.origin + round(when * self.unit_seconds / self._grain) * self._grain - end
        day = self.day_of(second)
        if not 1 <= day < date.max.toordinal() - 2:
            return None
        rest = second - self.day_begins(day)
        for begin, stop in self.shifts(day):
            if rest < stop - begin:
                return datetime.fromordinal(day) + timedelta(seconds=begin + rest + end)
            rest -= stop - begin
        raise AssertionError("the shifts add up to their day")

    def time_at(self, moment: datetime) -> Duration:
        """Negative before the start. A whole pause has the one time at which it falls."""
        return self.time_of(self.seconds_at(moment.toordinal(), _clock_seconds(moment)))

    def time_of(self, second: int) -> Duration:
        units = Decimal(second - self.origin) / self.unit_seconds
        return exact_duration(units.normalize(), "date", signed=True)


def _clock_seconds(moment: datetime) -> int:
    return 3600 * moment.hour + 60 * moment.minute + moment.second


def day_text(day: date) -> str:
    return f"{DAYS[day.weekday()]} {day.day} {MONTHS[day.month - 1]}"


def moment_text(moment: datetime, usual_year: int) -> str:
    """Such as ``Tue 5 Jan 14:30``, with its year unless that is the usual one."""
    year = "" if moment.year == usual_year else f" {moment.year}"
    return f"{day_text(moment)}{year} {iso_text(moment)[11:]}"


def iso_text(moment: datetime) -> str:
    return moment.isoformat(" ", "seconds" if moment.second else "minutes")
