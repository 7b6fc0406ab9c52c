"""The judge of every schedule.

It works from the jobs as the user wrote them and not from the mixed graph, so that it shares no
code with the solvers.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job

Ticks = NDArray[np.int64]


def first_violation(schedule: Schedule) -> str | None:
    """What makes the schedule infeasible, or ``None`` if nothing does."""
    return next(violations(schedule), None)


def violations(schedule: Schedule) -> Iterator[str]:
    shop, scale = schedule.instance, schedule.instance.ticks_per_unit
    numbers = shop.machine_numbers
    machines, lengths = np.zeros((2, len(schedule.starts)), np.int64)
    first = 0
    for job in shop.jobs:
        own = slice(first, first := first + len(job.operations))
        machines[own] = [numbers[machine] for machine, _ in job.operations]
        lengths[own] = route = [1 if shop.unit_time else int(d * scale) for _, d in job.operations]
        yield from _in_route(shop, job, schedule.starts[own].tolist(), route)
    yield from _on_machines(schedule, machines, lengths)


def _in_route(shop: Instance, job: Job, starts: list[int], lengths: list[int]) -> Iterator[str]:
    scale, pins = shop.ticks_per_unit, len(job.pins)
    ready, frozen = math.ceil(job.release * scale), shop.frozen_until * scale
    for step, (start, length) in enumerate(zip(starts, lengths, strict=True), 1):
        fault = None
        if start < ready and step > 1:
            fault = f"before step {step - 1} ends at {shop.time(ready)}"
        elif start < ready:
            fault = f"before its release at {job.release}" if job.release else "before time 0"
        elif step <= pins and start != math.ceil(job.pins[step - 1] * scale):
            fault = f"and is pinned at {job.pins[step - 1]}"
        elif step > pins and start < frozen:
            fault = f"and the plan is frozen until {shop.frozen_until}"
        if fault:
            yield f"{job.name}, step {step} starts at {shop.time(start)}, {fault}"
        ready = start + length


def _on_machines(schedule: Schedule, machines: Ticks, lengths: Ticks) -> Iterator[str]:
    shop, scale = schedule.instance, schedule.instance.ticks_per_unit
    order = np.lexsort((schedule.starts, machines))
    order = order[lengths[order] > 0]
    machines, starts = machines[order], schedule.starts[order]
    ends = starts + lengths[order]
    for n in np.flatnonzero((machines[:-1] == machines[1:]) & (ends[:-1] > starts[1:])).tolist():
        both = f"{shop.describe(order[n])} and {shop.describe(order[n + 1])}"
        yield f"{shop.machines[machines[n]]} runs {both} together at {shop.time(starts[n + 1])}"
    for machine, down, up in shop.downtime:
        number = shop.machine_numbers[machine]
        low, high = machines.searchsorted([number, number + 1])
        meets = (starts[low:high] < math.ceil(up * scale)) & (ends[low:high] > int(down * scale))
        for vertex in order[low:high][meets].tolist():
            yield f"{machine} runs {shop.describe(vertex)} in its downtime from {down} to {up}"
