"""Pins: fixing a part of a plan, and finding those that an edit has made impossible."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from itertools import takewhile
from typing import NamedTuple

from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job
from jsgui.model.times import Duration


def pinned(shop: Instance, schedule: Schedule, counts: Mapping[str, int]) -> Instance:
    """Pin so many first steps of each named job where ``schedule`` has them.

    It may be of an earlier state of the shop, and then counts as far as the routes still agree.
    """
    old = schedule.instance

    def pin(job: Job) -> Job:
        if counts.get(job.name, 0) <= len(job.pins):
            return job
        number = old.job_numbers[job.name]
        steps = zip(job.operations[: counts[job.name]], old.jobs[number].operations, strict=False)
        count = len(list(takewhile(lambda pair: pair[0].machine == pair[1].machine, steps)))
        starts = schedule.starts[old.graph.first[number] :][len(job.pins) : count].tolist()
        return replace(job, pins=(*job.pins, *(Decimal(t) / old.ticks_per_unit for t in starts)))

    return replace(shop, jobs=tuple(map(pin, shop.jobs)))


def frozen(shop: Instance, schedule: Schedule, until: Duration) -> Instance:
    """Pin all that starts before ``until``, and let nothing else start before it."""
    old = schedule.instance
    early = Counter(old.graph.job[schedule.starts < old.ticks(until)].tolist())
    counts = {old.jobs[job].name: count for job, count in early.items()}
    return replace(pinned(shop, schedule, counts), frozen_until=until)


def unpinned(shop: Instance, kept: Mapping[str, int]) -> Instance:
    """Each named job keeps no more than so many pins."""
    jobs = (replace(j, pins=j.pins[: kept[j.name]]) if j.name in kept else j for j in shop.jobs)
    return replace(shop, jobs=tuple(jobs))


def thawed(shop: Instance) -> Instance:
    return replace(unpinned(shop, {job.name: 0 for job in shop.jobs if job.pins}), frozen_until=0)


class Clash(NamedTuple):
    job: str
    step: int
    """From 0."""
    cause: str

    def __str__(self) -> str:
        return f"{self.job}, step {self.step + 1} is pinned {self.cause}"


def clashes(shop: Instance) -> list[Clash]:
    """Each job's first pin that cannot hold."""
    found: dict[str, Clash] = {}
    for clash in sorted(_clashes(shop), key=lambda clash: clash.step):
        found.setdefault(clash.job, clash)
    return list(found.values())


def without_clashes(shop: Instance) -> Instance:
    """A step that loses its pin frees the later steps of its job too."""
    return unpinned(shop, {clash.job: clash.step for clash in clashes(shop)})


def _clashes(shop: Instance) -> Iterator[Clash]:
    spans = defaultdict(list)
    for number, job in enumerate(shop.jobs):
        ready = shop.ticks(job.release) if job.pins else 0
        for step, pin in enumerate(job.pins):
            start = shop.ticks(pin)
            if start < ready:
                cause = f"before step {step} ends" if step else "before the job's release"
                yield Clash(job.name, step, cause)
            ready = start + int(shop.graph.duration[shop.graph.first[number] + step])
            if ready > start:
                spans[job.operations[step].machine].append((start, ready, job.name, step))
    for machine, work in spans.items():
        free, holder = 0, ""
        for start, end, name, step in sorted(work):
            if start < free:
                yield Clash(name, step, f"while {machine} runs {holder}, which is pinned too")
            else:
                free, holder = end, name
    for machine, down, up in shop.downtime:
        for start, end, name, step in spans.get(machine, ()):
            if start < shop.ticks(up) and end > shop.ticks(down, down=True):
                times = f"from {shop.when(down)} to {shop.when(up, end=True)}"
                yield Clash(name, step, f"while {machine} is down, {times}")
