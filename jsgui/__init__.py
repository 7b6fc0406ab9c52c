"""A job-shop scheduler. The names in ``__all__`` are the public API."""

from jsgui.export import write
from jsgui.formats.options import ImportOptions
from jsgui.formats.reading import read
from jsgui.model.errors import InputError, JsguiError, OutputError, UnsupportedError
from jsgui.model.plan.result import Result
from jsgui.model.plan.schedule import Schedule
from jsgui.model.plan.settings import Cooling, Settings
from jsgui.model.shop.calendar import Calendar
from jsgui.model.shop.instance import Downtime, Instance
from jsgui.model.shop.job import Job, Operation
from jsgui.solvers.solve import Progress, solve

__all__ = [
    "Calendar",
    "Cooling",
    "Downtime",
    "ImportOptions",
    "InputError",
    "Instance",
    "Job",
    "JsguiError",
    "Operation",
    "OutputError",
    "Progress",
    "Result",
    "Schedule",
    "Settings",
    "UnsupportedError",
    "read",
    "solve",
    "write",
]
