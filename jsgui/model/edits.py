"""Changes to a shop. Each returns a new instance, or raises ``InputError`` with the reason.

Jobs, steps and machines are given by their number from 0.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import count
from typing import TypeVar

from jsgui.model.errors import InputError
from jsgui.model.instance import Instance, Job, Operation
from jsgui.model.times import Duration

T = TypeVar("T")


def add_job(shop: Instance, at: int) -> Instance:
    """A new job of one step, on the first machine."""
    shop = shop if shop.machines else add_machine(shop, 0)
    job = Job(_unused_name("Job", {job.name for job in shop.jobs}), [(shop.machines[0], 1)])
    return replace(shop, jobs=_spliced(shop.jobs, at, 0, job))


def rename_job(shop: Instance, job: int, name: str) -> Instance:
    return replace(shop, jobs=_spliced(shop.jobs, job, 1, replace(shop.jobs[job], name=name)))


def delete_jobs(shop: Instance, jobs: Collection[int]) -> Instance:
    return replace(shop, jobs=_without(shop.jobs, jobs))


def add_step(shop: Instance, job: int, at: int) -> Instance:
    step = Operation(shop.machines[0], 1)
    return _with_route(shop, job, _spliced(shop.jobs[job].operations, at, 0, step))


def set_duration(shop: Instance, job: int, step: int, duration: Duration) -> Instance:
    route = shop.jobs[job].operations
    return _with_route(shop, job, _spliced(route, step, 1, route[step]._replace(duration=duration)))


def set_machine(shop: Instance, job: int, step: int, machine: str) -> Instance:
    """Send a step to ``machine``, which is added to the shop if it is new."""
    if machine not in shop.machines:
        shop = replace(shop, machines=(*shop.machines, machine))
    route = shop.jobs[job].operations
    return _with_route(shop, job, _spliced(route, step, 1, route[step]._replace(machine=machine)))


def delete_operations(shop: Instance, vertices: Iterable[int]) -> Instance:
    """Remove operations by vertex number. A job that loses its last step goes too."""
    doomed: dict[int, set[int]] = {}
    for job, step in map(shop.locate, vertices):
        doomed.setdefault(job, set()).add(step)
    jobs = []
    for number, old in enumerate(shop.jobs):
        if number not in doomed:
            jobs.append(old)
        elif route := _without(old.operations, doomed[number]):
            jobs.append(replace(old, operations=route))
    return replace(shop, jobs=tuple(jobs))


def add_machine(shop: Instance, at: int) -> Instance:
    name = _unused_name("Machine", shop.machines)
    return replace(shop, machines=_spliced(shop.machines, at, 0, name))


def rename_machine(shop: Instance, machine: int, name: str) -> Instance:
    jobs = _redirected(shop, {shop.machines[machine]}, name)
    return replace(shop, jobs=jobs, machines=_spliced(shop.machines, machine, 1, name))


def delete_machines(shop: Instance, machines: Collection[int]) -> Instance:
    """Remove machines that have no work."""
    for machine in machines:
        if len(shop.graph.clique(machine)):
            raise InputError(f"{shop.machines[machine]} still has work. Move or delete it first")
    return replace(shop, machines=_without(shop.machines, machines))


def _redirected(shop: Instance, old: Collection[str], new: str) -> tuple[Job, ...]:
    """The jobs, with all the work of the machines ``old`` sent to ``new``."""

    def redirect(job: Job) -> Job:
        if not any(step.machine in old for step in job.operations):
            return job
        route = (s._replace(machine=new) if s.machine in old else s for s in job.operations)
        return replace(job, operations=tuple(route))

    return tuple(map(redirect, shop.jobs))


def _with_route(shop: Instance, job: int, route: tuple[Operation, ...]) -> Instance:
    changed = replace(shop.jobs[job], operations=route)
    return replace(shop, jobs=_spliced(shop.jobs, job, 1, changed))


def _unused_name(stem: str, taken: Collection[str]) -> str:
    return next(name for n in count(len(taken) + 1) if (name := f"{stem} {n}") not in taken)


def _spliced(items: Sequence[T], at: int, removed: int, *added: T) -> tuple[T, ...]:
    return (*items[:at], *added, *items[at + removed :])


def _without(items: Sequence[T], numbers: Collection[int]) -> tuple[T, ...]:
    doomed = set(numbers)
    return tuple(item for number, item in enumerate(items) if number not in doomed)
