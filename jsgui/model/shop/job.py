"""A job: a named route of operations, and what is asked of it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from jsgui.model.errors import InputError
from jsgui.model.times import Duration, exact_duration


class Operation(NamedTuple):
    machine: str
    duration: Duration


@dataclass(frozen=True, init=False)
class Job:
    """Such as ``Job("Shaft", [("Saw", 2), ("Lathe", 7.5)], due=12)``.

    It cannot start before ``release``. With no ``due`` date it is never late, and with a negative
    one it is late already. ``weight`` multiplies its tardiness and its completion time. ``pins``
    are fixed start times for its first steps.
    """

    name: str
    operations: tuple[Operation, ...]
    release: Duration
    due: Duration | None
    weight: Duration
    pins: tuple[Duration, ...]

    def __init__(
        self,
        name: str,
        operations: Iterable[tuple[str, Duration | float]],
        *,
        release: Duration | float = 0,
        due: Duration | float | None = None,
        weight: Duration | float = 1,
        pins: Iterable[Duration | float] = (),
    ) -> None:
        route = []
        for step, (machine, duration) in enumerate(operations, 1):
            try:
                route.append(Operation(machine, exact_duration(duration)))
            except InputError as error:
                raise InputError(f"Job {name}, step {step}: {error}") from None
        if not route:
            raise InputError(f"Job {name} has no steps")
        try:
            vars(self).update(
                name=name,
                operations=tuple(route),
                release=exact_duration(release, "release"),
                due=None if due is None else exact_duration(due, "due date", signed=True),
                weight=exact_duration(weight, "weight"),
                pins=tuple(exact_duration(pin, "pin") for pin in pins),
            )
        except InputError as error:
            raise InputError(f"Job {name}: {error}") from None
        if len(self.pins) > len(route):
            raise InputError(f"Job {name} has more pins than steps")
