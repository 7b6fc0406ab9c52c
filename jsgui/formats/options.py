"""What the user can tell a reader that a file does not make clear."""

import codecs
from collections.abc import Mapping
from dataclasses import dataclass, field

from jsgui.model.errors import InputError
from jsgui.model.shop.calendar import Calendar
from jsgui.model.words import listed

LAYOUTS = {
    "operations": "one row per operation",
    "pairs": "one row per job, with machine and time columns",
    "routes": "one row per job, with its route as text",
    "matrices": "a machine matrix and a time matrix",
    "matrices-by-machine": "a machine matrix, and times with a column per machine",
}
PLANNING_ROLES = ("release", "due", "weight")
COLUMN_ROLES = ("job", "step", "machine", "duration", "route", *PLANNING_ROLES)
TIME_UNITS = ("s", "min", "h", "d")
DECIMAL_MARKS = {"point": ".", "comma": ","}
DATE_ORDERS = {"dmy": "Day first, as in 25/01/2027", "mdy": "Month first, as in 01/25/2027"}
NO_COLUMN = "none"


@dataclass(frozen=True, kw_only=True)
class ImportOptions:
    """Whatever is left at ``None`` is found from the file."""

    sheet: str | None = None
    """A name, or a number from 1. For the two matrices, the sheet of times."""
    machine_sheet: str | None = None
    layout: str | None = None
    header_row: int | None = None
    """As the spreadsheet numbers it. 0 says that there is no header."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """By role: a column's title, its letter, its number from 1, or ``"none"``."""
    decimal: str | None = None
    time_unit: str | None = None
    """The unit of durations that name none, and of the shop."""
    encoding: str | None = None
    unit: bool = False
    """Every duration counts as 1, so the file need have none."""
    calendar: Calendar | None = None
    """For the shop, and for turning the file's dates into working time."""
    date_order: str | None = None
    needs_due_dates: bool = True
    """If not, due dates that would need a calendar are left out when there is none."""

    def __post_init__(self) -> None:
        choices = [
            ("layout", self.layout, LAYOUTS),
            ("decimal mark", self.decimal, DECIMAL_MARKS),
            ("order of day and month", self.date_order, DATE_ORDERS),
            ("time unit", self.time_unit, TIME_UNITS),
            *(("column role", role, COLUMN_ROLES) for role in self.columns),
        ]
        for what, value, allowed in choices:
            if value is not None and value not in allowed:
                raise InputError(f"{value!r} is no {what}: there are {listed(list(allowed))}")
        try:
            b"a".decode(codecs.lookup(self.encoding or "utf-8").name, "ignore")
        except (LookupError, UnicodeError):
            raise InputError(f"there is no text encoding {self.encoding!r}") from None

    @property
    def maps_a_table(self) -> bool:
        return bool(self.layout or self.columns or self.header_row is not None)
