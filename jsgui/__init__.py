"""A job-shop scheduler. The names in ``__all__`` are the public API."""

from jsgui.export import write
from jsgui.formats.options import ImportOptions
from jsgui.formats.reading import read
from jsgui.model.errors import InputError, JsguiError, OutputError, UnsupportedError
from jsgui.model.plan.result import Result
from jsgui.model.plan.schedule import Schedule
from jsgui.model.plan.settings import Cooling, Settings
from jsgui.model.plan.upkeep.update import Update
from jsgui.model.shop.calendar import Calendar
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job
from jsgui.model.shop.machine import Changeover, Downtime, Machine, work_centre
from jsgui.model.shop.step import Operation, Step
from jsgui.solvers.solve import Progress, solve
from jsgui.updating import update

__all__ = [
    "Calendar",
    "Changeover",
    "Cooling",
    "Downtime",
    "ImportOptions",
    "InputError",
    "Instance",
    "Job",
    "JsguiError",
    "Machine",
    "Operation",
    "OutputError",
    "Progress",
    "Result",
    "Schedule",
    "Settings",
    "Step",
    "UnsupportedError",
    "Update",
    "read",
    "solve",
    "update",
    "work_centre",
    "write",
]
