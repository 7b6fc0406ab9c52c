"""Bringing a shop up to date with today's orders.

The file owns the orders. The shop owns its machines, calendar, changeovers and downtime, and
whatever the planner has added.
"""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import final

from jsgui.model.errors import InputError
from jsgui.model.plan.clashes import clashes
from jsgui.model.plan.schedule import Schedule
from jsgui.model.plan.upkeep.pins import freed_jobs, without_clashes
from jsgui.model.plan.upkeep.progress import at_now, recorded
from jsgui.model.plan.upkeep.refit import refitted
from jsgui.model.shop.edits.calendar import with_machines
from jsgui.model.shop.edits.links import relinked
from jsgui.model.shop.instance import Instance, machines_used
from jsgui.model.shop.job import Job
from jsgui.model.shop.step import DONE, STATUSES, Link, Step
from jsgui.model.times import Duration
from jsgui.model.words import counted, listed

_JOB_FIELDS = ("release", "due", "quantity", "part", "customer")
_STEP_FIELDS = ("name", "family", "wait", "after")


@final
@dataclass(frozen=True)
class Update:
    """The lists name jobs. ``changed`` takes in ``done``, whose jobs have a step newly done."""

    shop: Instance
    schedule: Schedule | None
    added: tuple[str, ...]
    removed: tuple[str, ...]
    changed: tuple[str, ...]
    done: tuple[str, ...]
    notices: tuple[str, ...]
    is_drastic: bool
    """It removes most jobs, as an empty or unrelated file would."""

    def summary(self) -> str:
        kinds = {"added": self.added, "removed": self.removed, "changed": self.changed}
        parts = [f"{counted(len(jobs), 'job')} {kind}" for kind, jobs in kinds.items() if jobs]
        return ", ".join(parts) or "No job changed"


def updated(
    plan: Instance | Schedule, orders: Instance, now: Duration | None, objective: str = "makespan"
) -> Update:
    """Jobs are matched by name, and steps by their own number."""
    schedule = plan if isinstance(plan, Schedule) else None
    old = plan.instance if isinstance(plan, Schedule) else plan
    if old.time_unit and orders.time_unit not in ("", old.time_unit):
        raise InputError(f"the orders are in {orders.time_unit}, and the shop in {old.time_unit}")
    gone = {job.name for job in old.jobs if job.name in old.imported} - orders.job_numbers.keys()
    shop = _merged(old, orders, gone)
    shop = shop if now is None else at_now(shop, now)
    shop = recorded(shop, schedule) if schedule else shop
    shop = without_clashes(shop) if clashes(shop) else shop
    pairs = [(old.jobs[old.job_numbers[j.name]], j) for j in shop.jobs if j.name in old.job_numbers]
    live = [job.name for job in old.jobs if not job.is_done]
    unrelated = bool(live) and not any(name in orders.job_numbers for name in old.job_numbers)
    return Update(
        shop,
        schedule and refitted(schedule, shop, objective),
        added=tuple(name for name in shop.job_numbers if name not in old.job_numbers),
        removed=tuple(name for name in old.job_numbers if name in gone),
        changed=tuple(b.name for a, b in pairs if _terms(a) != _terms(b)),
        done=tuple(b.name for a, b in pairs if _done_count(b) > _done_count(a)),
        notices=tuple(_notices(old, orders, shop, pairs)),
        is_drastic=2 * len(gone.intersection(live)) > len(live) or (unrelated and bool(gone)),
    )


def _merged(old: Instance, orders: Instance, gone: Collection[str]) -> Instance:
    # What a file nowhere speaks of stays as the planner has typed it.
    job_fields = [f for f in _JOB_FIELDS if not any(_says(job, f) for job in orders.jobs)]
    step_fields = [f for f in _STEP_FIELDS if not any(getattr(s, f) for s in orders.steps)]
    jobs = {job.name: job for job in old.jobs if job.name not in gone}
    fronts = {j.name: _front(jobs[j.name], j) for j in orders.jobs if j.name in jobs}

    reports = bool(orders.started.any())

    def shifted(link: Link) -> Link:
        return link._replace(step=link.step and link.step + fronts.get(link.job, 0))

    for new in relinked(orders.jobs, shifted):
        if (job := jobs.get(new.name)) is None:
            jobs |= {} if new.is_done else {new.name: new}
            continue
        kept = {field: getattr(job, field) for field in job_fields}
        if job.weight != old.imported.get(job.name, 1):
            kept["weight"] = job.weight
        route = _route(job, new, fronts[job.name], step_fields, reports)
        jobs[job.name] = _with_pins(replace(new, operations=route, pins=(), **kept), job)

    def valid(link: Link) -> Link | None:
        return (
            link
            if link.job in jobs and (link.step or 0) <= len(jobs[link.job].operations)
            else None
        )

    used = [name for name in dict.fromkeys(machines_used(orders.jobs)) if name not in old.places]
    new_names = (orders.machines[m] for name in used for m in orders.places[name])
    machines = {name: orders.machine(name) for name in new_names if name not in old.places}
    return with_machines(
        old,
        [*map(old.machine, old.machines), *machines.values()],
        jobs=relinked(jobs.values(), valid),
        imported={job.name: job.weight for job in orders.jobs},
    )


def _says(job: Job, field: str) -> bool:
    return getattr(job, field) is not None if field == "due" else bool(getattr(job, field))


def _front(old: Job, new: Job) -> int:
    """How many steps are missing from the front of the route."""
    if any(step.number for step in new.operations):
        own = set(new.step_keys)
        return next((place for place, key in enumerate(old.step_keys) if key in own), 0)
    front = len(old.operations) - len(new.operations)
    was, now = ([step.machine for step in job.operations] for job in (old, new))
    return front if front > 0 and was[front:] == now and was[: len(now)] != now else 0


def _route(
    old: Job, new: Job, front: int, kept_fields: list[str], reports: bool
) -> tuple[Step, ...]:
    """Progress is taken back only if it was assumed, and the file ``reports`` statuses."""
    numbered = any(step.number for step in new.operations)
    earlier = dict(zip(old.step_keys, old.operations, strict=True))
    route = [step.changed(status=DONE) for step in old.operations[:front]]
    for place, step in enumerate(new.operations):
        number = new.number_of(place) if numbered else str(front + place + 1)
        fields: dict[str, object] = {"number": "" if number == str(len(route) + 1) else number}
        if (was := earlier.get(number.lstrip("0"))) and not (was.is_plain and step.is_plain):
            fields |= {field: getattr(was, field) for field in kept_fields}
            if was.assumed and reports:
                was = was.changed(
                    status=step.status,
                    remaining=None,
                    assumed=False,
                    record=was.record
                    if was.status == step.status
                    else was.record._replace(end=None),
                )
            fields["assumed"] = was.assumed
            fields["status"] = max(was.status, step.status, key=STATUSES.index)
            fields["remaining"] = was.remaining if step.remaining is None else step.remaining
            fields["record"] = was.record._replace(
                machine=was.record.machine * (was.machine == step.machine)
            )
        route.append(step if fields == {"number": step.number} else step.changed(**fields))
    return tuple(route)


def _with_pins(job: Job, old: Job) -> Job:
    """As far as the pinned steps are still the next ones, on the same machines."""
    pins = {
        (old.number_of(place), old.operations[place].machine): (pin, old.held_machine(place))
        for place, pin in enumerate(old.pins, old.started)
    }
    kept = []
    for place in range(job.started, len(job.operations) if pins else 0):
        if (key := (job.number_of(place), job.operations[place].machine)) not in pins:
            break
        kept.append(pins[key])
    times, machines = zip(*kept, strict=True) if kept else ((), ())
    return replace(job, pins=times, pin_machines=machines) if kept else job


def _terms(job: Job) -> tuple[object, ...]:
    return job.operations, job.rules, job.release, job.due, job.weight, job.labels


def _done_count(job: Job) -> int:
    return sum(step.status == DONE for step in job.operations[: job.started])


def _reopened(old: Job, new: Job) -> bool:
    statuses = dict(zip(new.step_keys, (step.status for step in new.operations), strict=True))
    steps = zip(old.step_keys, old.operations, strict=True)
    return any(step.status == DONE != statuses.get(key, DONE) for key, step in steps)


def _notices(
    old: Instance, orders: Instance, shop: Instance, pairs: list[tuple[Job, Job]]
) -> list[str]:
    def is_ahead(job: Job) -> bool:
        own = orders.jobs[orders.job_numbers[job.name]].operations
        return sum(step.status != DONE for step in own) > len(job.operations) - _done_count(job)

    listed_jobs = (job for _, job in pairs if job.name in orders.job_numbers)
    lists = {
        "Steps that are done here stay done, though the file has them to do": [
            job.name for job in listed_jobs if job.started and is_ahead(job)
        ],
        "Steps that were only assumed to be done are open again, as the file says": [
            b.name for a, b in pairs if _reopened(a, b)
        ],
        "Pins that no longer fit were freed": freed_jobs(pairs),
        "New machines": [name for name in shop.machines if name not in old.machine_numbers],
        "Not from the file, and kept": [n for n in shop.job_numbers if n not in orders.job_numbers],
    }
    return [f"{title}: {listed(names, 8)}." for title, names in lists.items() if names]
