"""When the shop works. A calendar only relabels time, and no solver sees it."""

import re
from dataclasses import dataclass
from datetime import date, datetime, time
from functools import cached_property
from itertools import pairwise

from jsgui.model.errors import InputError
from jsgui.model.words import quoted

DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_DAY_SPAN = re.compile(r"([A-Z][a-z]{2})[a-z]*(?:-([A-Z][a-z]{2})[a-z]*)?")
_SHIFT = re.compile(r"(\d\d?)(?:[:.h]([0-5]\d))?-(\d\d?)(?:[:.h]([0-5]\d))?")


@dataclass(frozen=True)
class Calendar:
    """Time 0 is the first working moment from ``start``. Work pauses outside the working hours."""

    start: datetime
    days: str = "Mon-Fri"
    """Such as ``"Sun-Thu"`` or ``"Mon, Wed, Sat"``."""
    hours: str = "08:00-16:00"
    """The same on every working day, such as ``"6:00-12:00, 12:30-22:00"``."""
    holidays: tuple[date, ...] = ()

    def __post_init__(self) -> None:
        if not all(isinstance(day, date) for day in (self.start, *self.holidays)):
            raise InputError("a calendar's start and holidays must be dates")
        start = (
            self.start if isinstance(self.start, datetime) else datetime.combine(self.start, time())
        )
        holidays = {date(day.year, day.month, day.day) for day in self.holidays}
        object.__setattr__(self, "start", start.replace(microsecond=0, tzinfo=None))
        object.__setattr__(self, "holidays", tuple(sorted(holidays)))
        if not self.weekdays or not self.shifts:
            raise InputError("a calendar needs working days and working hours")

    @cached_property
    def weekdays(self) -> frozenset[int]:
        """Monday is 0."""
        days: set[int] = set()
        for part in _parts(self.days.title()):
            span = _DAY_SPAN.fullmatch(part)
            if not span or not {span[1], span[2] or span[1]} <= set(DAYS):
                raise InputError(f"the working days {quoted(self.days)} are not such as Mon-Fri")
            first, last = DAYS.index(span[1]), DAYS.index(span[2] or span[1])
            days.update((first + n) % 7 for n in range((last - first) % 7 + 1))
        return frozenset(days)

    @cached_property
    def shifts(self) -> tuple[tuple[int, int], ...]:
        """From and to, in seconds since midnight."""
        shifts = sorted(map(_shift, _parts(self.hours)))
        if any(later[0] < earlier[1] for earlier, later in pairwise(shifts)):
            raise InputError(f"the working hours {quoted(self.hours)} overlap")
        return tuple(shifts)


def _parts(text: str) -> list[str]:
    return re.findall(r"[^\s,;]+", re.sub(r"\s*[-–]\s*", "-", text))


def _shift(text: str) -> tuple[int, int]:
    if not (match := _SHIFT.fullmatch(text)):
        raise InputError(f"the working hours {quoted(text)} are not such as 08:00-16:00")
    begin, end = (3600 * int(match[n]) + 60 * int(match[n + 1] or 0) for n in (1, 3))
    if not begin < end <= 86400:
        raise InputError(
            f"the working hours {text} do not lie within a day. Write a night shift in two parts, "
            "such as 00:00-06:00, 22:00-24:00"
        )
    return begin, end
