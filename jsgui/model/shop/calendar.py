"""When the shop works. Its working time is the axis on which everything is planned."""

from dataclasses import dataclass
from datetime import date, datetime, time
from functools import cached_property

from jsgui.model.errors import InputError
from jsgui.model.shop.machine import Machine
from jsgui.model.shop.week import Week, shifts_by_day, week_of, weekdays


@dataclass(frozen=True)
class Calendar:
    """Time 0 is the first working moment from ``start``. Work pauses outside the working hours."""

    start: datetime
    days: str = "Mon-Fri"
    """Such as ``"Sun-Thu"`` or ``"Mon, Wed, Sat"``."""
    hours: str = "08:00-16:00"
    """Such as ``"6:00-12:00, 12:30-22:00"``, ``"22:00-06:00"`` or ``"8-16; Fri 8-12"``.

    A shift belongs to the day on which it starts.
    """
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
        _ = self.week

    @cached_property
    def week(self) -> Week:
        return week_of(self.days, self.hours)

    def week_for(self, machine: Machine) -> Week:
        """Blank days or hours are the shop's."""
        days, hours = machine.days or self.days, machine.hours
        try:
            if hours:
                return week_of(machine.days or days * (None in shifts_by_day(hours)), hours)
            chosen, usual = weekdays(days), max(filter(None, self.week), key=self.week.count)
        except InputError as error:
            raise InputError(f"{machine.name}: {error}") from None
        if not machine.days:
            return self.week
        return tuple((self.week[day] or usual) * (day in chosen) for day in range(7))
