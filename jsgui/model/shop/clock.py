"""From a shop's working time to dates and clock times, and back."""

import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import numpy as np

from jsgui.model.errors import InputError
from jsgui.model.shop.calendar import DAYS, Calendar
from jsgui.model.times import Duration, Time, exact_duration
from jsgui.model.words import quoted

MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_UNIT = re.compile(r"([1-9][0-9]{0,5})?\s*(s|min|h|d)")


class Clock:
    """``unit`` is what one unit of time is, such as ``h`` or ``15 min``. A ``d`` is a working day.

    Working seconds are counted from the beginning of the first working day.
    """

    def __init__(self, calendar: Calendar, unit: str) -> None:
        if not (match := _UNIT.fullmatch(unit)):
            given = f", not {quoted(unit)}" if unit else ""
            raise InputError(f"a calendar needs a time unit such as min, 15 min, h or d{given}")
        self.shifts = calendar.shifts
        self.day_seconds = sum(end - begin for begin, end in self.shifts)
        lengths = {"s": 1, "min": 60, "h": 3600, "d": self.day_seconds}
        self.unit_seconds = int(match[1] or 1) * lengths[match[2]]
        self._grain = 1 if match[2] == "s" else 60
        weekmask = [day in calendar.weekdays for day in range(7)]
        self._days = np.busdaycalendar(weekmask, np.array(calendar.holidays, "datetime64[D]"))
        self._first = np.busday_offset(calendar.start.date(), 0, "forward", busdaycal=self._days)
        self._dates: dict[int, object] = {}
        self.origin = max(0, self._seconds_at(calendar.start))
        """The working second of time 0."""

    def moment(self, when: Time | Duration, end: bool = False) -> datetime | None:
        """At a pause, an ``end`` is before it and a start after it. ``None`` beyond year 9999."""
        seconds = self.origin + round(when * self.unit_seconds / self._grain) * self._grain
        number, rest = divmod(seconds - end, self.day_seconds)
        for begin, stop in self.shifts:
            if rest < stop - begin:
                day = self.day(number)
                offset = timedelta(seconds=begin + rest + end)
                return datetime.combine(day, time()) + offset if day else None
            rest -= stop - begin
        raise AssertionError("the shifts add up to a day")

    def day(self, number: int) -> date | None:
        """A working day, counted from 0."""
        if number not in self._dates:
            self._dates[number] = np.busday_offset(self._first, number, busdaycal=self._days).item()
        day = self._dates[number]
        return day if isinstance(day, date) and day < date.max else None

    def time_at(self, moment: datetime) -> Duration:
        """Negative before the start. A whole pause has the one time at which it falls."""
        seconds = Decimal(self._seconds_at(moment) - self.origin)
        return exact_duration((seconds / self.unit_seconds).normalize(), "date", signed=True)

    def _seconds_at(self, moment: datetime) -> int:
        day, first = np.datetime64(moment.date()), self._first
        count = int(np.busday_count(min(first, day), max(first, day), busdaycal=self._days))
        seconds = (count if day >= first else -count) * self.day_seconds
        if np.is_busday(day, busdaycal=self._days):
            clock = 3600 * moment.hour + 60 * moment.minute + moment.second
            seconds += sum(max(0, min(clock, end) - begin) for begin, end in self.shifts)
        return seconds


def day_text(day: date) -> str:
    return f"{DAYS[day.weekday()]} {day.day} {MONTHS[day.month - 1]}"


def moment_text(moment: datetime) -> str:
    """Such as ``Tue 5 Jan 14:30``."""
    return f"{day_text(moment)} {iso_text(moment)[11:]}"


def iso_text(moment: datetime) -> str:
    return moment.isoformat(" ", "seconds" if moment.second else "minutes")
