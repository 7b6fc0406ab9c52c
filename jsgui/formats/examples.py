"""The example shops, and the folder that they share with the icon."""

from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from jsgui.formats.reading import read
from jsgui.model.shop.calendar import Calendar
from jsgui.model.shop.instance import Instance

_PACKAGE = Path(__file__).resolve().parents[1]
# An installed package holds its resources. In a checkout they lie beside it.
RESOURCES = (_PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent) / "resources"


class Example(NamedTuple):
    title: str
    file: str
    time_unit: str = ""
    unit_time: bool = False
    calendar: Calendar | None = None

    def load(self) -> Instance:
        shop = read(RESOURCES / "examples" / self.file, unit=self.unit_time)
        return replace(shop, name=self.title, time_unit=self.time_unit, calendar=self.calendar)


GEARBOX = Example(
    "Gearbox works", "gearbox-works.csv", "min", calendar=Calendar(datetime(2027, 3, 4, 8))
)
"""What ``jsgui solve`` takes with no file."""
EXAMPLES = (
    GEARBOX,
    Example("Print shop", "print-shop.csv", "h"),
    Example("Joinery", "joinery.csv", "min"),
    Example("Clinic rounds", "clinic-rounds.csv", unit_time=True),
)
