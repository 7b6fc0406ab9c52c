"""The judge of every schedule.

It works from the jobs as the user wrote them and not from the mixed graph, so that it shares no
code with the solvers.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from jsgui.model.schedule import Schedule


def first_violation(schedule: Schedule) -> str | None:
    """What makes the schedule infeasible, or ``None`` if nothing does."""
    return next(violations(schedule), None)


def violations(schedule: Schedule) -> Iterator[str]:
    shop = schedule.instance
    time, scale = shop.time, shop.ticks_per_unit
    starts = iter(schedule.starts.tolist())
    busy: dict[str, list[tuple[int, int, str, int]]] = defaultdict(list)

    for job in shop.jobs:
        ready = 0
        for step, (machine, duration) in enumerate(job.operations, 1):
            start = next(starts)
            if start < ready:
                limit = f"step {step - 1} ends at {time(ready)}" if step > 1 else "time 0"
                yield f"{job.name}, step {step} starts at {time(start)}, before {limit}"
            ready = start + (1 if shop.unit_time else int(duration * scale))
            if ready > start:
                busy[machine].append((start, ready, job.name, step))

    for machine, spans in busy.items():
        for (_, end, job_a, step_a), (start, _, job_b, step_b) in pairwise(sorted(spans)):
            if start < end:
                yield (
                    f"{machine} runs {job_a}, step {step_a} and {job_b}, step {step_b} "
                    f"together at {time(start)}"
                )
