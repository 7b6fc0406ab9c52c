"""The judge of every schedule.

It works from the jobs as the user wrote them and not from the mixed graph, so that it shares no
code with the solvers.
"""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from operator import itemgetter

from jsgui.model.schedule import Schedule


def first_violation(schedule: Schedule) -> str | None:
    """What makes the schedule infeasible, or ``None`` if nothing does."""
    return next(violations(schedule), None)


Span = tuple[int, int, str, int]
"""The start and the end in ticks, the job and the step."""


def violations(schedule: Schedule) -> Iterator[str]:
    shop = schedule.instance
    time, scale = shop.time, shop.ticks_per_unit
    starts, frozen = iter(schedule.starts.tolist()), shop.frozen_until * scale
    busy: dict[str, list[Span]] = defaultdict(list)
    for job in shop.jobs:
        ready, pins = math.ceil(job.release * scale), len(job.pins)
        for step, (machine, duration) in enumerate(job.operations, 1):
            start, fault = next(starts), None
            if start < ready:
                first = f"its release at {job.release}" if job.release else "time 0"
                fault = (
                    f"before step {step - 1} ends at {time(ready)}"
                    if step > 1
                    else f"before {first}"
                )
            elif step <= pins:
                if start != math.ceil(job.pins[step - 1] * scale):
                    fault = f"and is pinned at {job.pins[step - 1]}"
            elif start < frozen:
                fault = f"and the plan is frozen until {shop.frozen_until}"
            if fault:
                yield f"{job.name}, step {step} starts at {time(start)}, {fault}"
            ready = start + (1 if shop.unit_time else int(duration * scale))
            if ready > start:
                busy[machine].append((start, ready, job.name, step))
    for machine, spans in busy.items():
        spans.sort()
        for (_, end, job_a, step_a), (start, _, job_b, step_b) in pairwise(spans):
            if start < end:
                yield (
                    f"{machine} runs {job_a}, step {step_a} and {job_b}, step {step_b} "
                    f"together at {time(start)}"
                )
    for machine, down, up in shop.downtime:
        # Of those that start before the machine is up again, the last one ends last.
        count = bisect_left(busy[machine], up * scale, key=itemgetter(0))
        if count and (span := busy[machine][count - 1])[1] > down * scale:
            yield f"{machine} runs {span[2]}, step {span[3]} in its downtime from {down} to {up}"
