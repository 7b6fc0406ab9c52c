"""What a shop knows of its machines beyond their names."""

from typing import NamedTuple

from jsgui.model.errors import InputError
from jsgui.model.limits import check_size
from jsgui.model.shop.step import Number
from jsgui.model.times import Duration, exact_duration

ANY = "*"


class Machine(NamedTuple):
    """``days`` and ``hours`` are as in a ``Calendar``, whose own stand in for blank ones."""

    name: str
    centre: str = ""
    days: str = ""
    hours: str = ""
    family: str = ""
    """That it is set up for at the start. With none, its first step needs no changeover."""


class Downtime(NamedTuple):
    """A machine cannot work from ``start`` up to ``end``."""

    machine: str
    start: Duration
    end: Duration


class Changeover(NamedTuple):
    """On a machine or in a work centre, from the family ``before`` to the family ``after``.

    ``"*"`` is any machine or any family, and ``""`` the family of steps that have none.
    """

    machine: str
    before: str
    after: str
    time: Duration


def work_centre(
    name: str, count: int, *, days: str = "", hours: str = "", family: str = ""
) -> list[Machine]:
    """So many like machines, named ``Lathe 1``, ``Lathe 2`` and so on. One keeps the name."""
    if count < 1:
        raise InputError(f"the work centre {name} has no machine")
    check_size(machines=count)
    if count == 1:
        return [Machine(name, "", days, hours, family)]
    return [Machine(f"{name} {n + 1}", name, days, hours, family) for n in range(count)]


def exact_downtime(machine: str, start: Number, end: Number) -> Downtime:
    window = Downtime(machine, exact_duration(start, "start"), exact_duration(end, "end"))
    if window.end <= window.start:
        raise InputError(f"the downtime of {machine} must end after it starts")
    return window


def exact_changeover(machine: str, before: str, after: str, time: Number) -> Changeover:
    return Changeover(machine, before, after, exact_duration(time, "changeover"))
