"""Recording how far the work has got, and moving now."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

import numpy as np

from jsgui.model.errors import InputError
from jsgui.model.graph.machine_orders import NONE
from jsgui.model.graph.placement import worked_by
from jsgui.model.graph.plant import as_views
from jsgui.model.plan.fixed_work import downtime_of, fixed_work
from jsgui.model.plan.matching import earlier_vertices
from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.edits import jobs, steps
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.step import DONE
from jsgui.model.times import Duration


def at_now(shop: Instance, now: Duration) -> Instance:
    """Pins that lie before a later now lapse, since that work was not done."""
    ends = [step.record.end for step in shop.steps if shop.has_rules and step.record.end]
    if now < 0:
        raise InputError("now cannot lie before the calendar's start")
    if now < (latest := max(ends, default=0)):
        raise InputError(f"work is recorded as done until {shop.when(latest, end=True)}")
    if now == shop.frozen_until:
        return shop
    freed = (replace(job, pins=()) if job.pins and job.pins[0] < now else job for job in shop.jobs)
    return replace(shop, jobs=tuple(freed), frozen_until=now)


def as_planned(schedule: Schedule, now: Duration) -> Instance:
    """What was to end by ``now`` is done, and what was to start before it is running."""
    shop, changes = schedule.instance, dict[int, Mapping[str, Any]]()
    if shop.unit_time:
        raise InputError("progress is recorded in real durations. Switch unit time off")
    moment = now * shop.ticks_per_unit
    times = as_views(shop.plant.times)
    downtime = downtime_of(shop)
    begun = (schedule.starts < float(moment)) | (schedule.ends <= float(moment))
    for vertex in np.flatnonzero(begun & ~shop.done).tolist():
        machine, end = int(schedule.graph.machine[vertex]), int(schedule.ends[vertex])
        if end <= moment:
            changes[vertex] = {"status": DONE, "assumed": True}
            continue
        cursor, left = int(moment), 0
        for down, up in [*downtime.get(machine, []), (end, end)]:
            left += max(
                0, worked_by(times, machine, min(down, end)) - worked_by(times, machine, cursor)
            )
            cursor = max(cursor, up)
        changes[vertex] = {"remaining": Decimal(left) / shop.ticks_per_unit, "assumed": True}
    return recorded(at_now(steps.rewrite(shop, changes), now), schedule)


def recorded(shop: Instance, schedule: Schedule) -> Instance:
    """Steps that have started since the plan was made ran where and when it had them."""
    old, changes = schedule.instance, dict[int, Mapping[str, Any]]()
    if not shop.started.any() or old.unit_time:
        return shop
    earlier, now = earlier_vertices(old, shop), shop.frozen_until
    for vertex in np.flatnonzero(shop.started & (earlier != NONE)).tolist():
        step, was = shop.steps[vertex], int(earlier[vertex])
        if step.record.end is not None or old.steps[was].status == step.status:
            continue
        start, end = (
            min(now, Decimal(int(ticks[was])) / old.ticks_per_unit)
            for ticks in (schedule.starts, schedule.ends)
        )
        machine = step.record.machine or schedule.machine_of(was)
        possible = shop.machine_numbers.get(machine) in shop.choices_of(step)
        begun = start if step.record.start is None else step.record.start
        changes[vertex] = {
            "record": (machine * possible, begun, end if step.status == DONE else None)
        }
    return steps.rewrite(shop, changes) if changes else shop


def finished_jobs(shop: Instance) -> list[int]:
    """Those that are done, and whose last wait is over."""
    finals = shop.graph.first[1:] - 1
    if not shop.done[finals].any():
        return []
    over = (fixed_work(shop).ends + shop.plant.wait)[finals] <= shop.ticks(shop.frozen_until)
    found: list[int] = np.flatnonzero(shop.done[finals] & over).tolist()
    return found


def without_jobs(shop: Instance, numbers: list[int]) -> Instance:
    """Each machine stays set up for the last step that it did."""
    records = [
        s for s in shop.steps if shop.changeovers and s.record.end is not None and s.duration
    ]
    last = {s.record.machine: s.family for s in sorted(records, key=lambda s: s.record.end or 0)}
    machines = (shop.machine(name) for name in shop.machines)
    details = tuple(m._replace(family=last.get(m.name, m.family)) for m in machines)
    return replace(jobs.delete(shop, numbers), machine_details=details)
