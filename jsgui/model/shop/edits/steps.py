"""Changes to routes. Operations are numbered as vertices. A job that loses its last step goes."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any, NamedTuple

from jsgui.model.errors import InputError
from jsgui.model.shop.edits.lists import Changes, shifted, spliced, without
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job, Operation
from jsgui.model.times import Duration

JOB_FIELDS = {"release", "due", "weight"}
_PLACEHOLDER = ("Machine 1",)


class Step(NamedTuple):
    machine: str
    duration: Duration
    step: float = math.inf
    """Its rank in the route. A newcomer goes last."""
    pin: Duration | None = None


def add(shop: Instance, after: int) -> Instance:
    new = Step(shop.machines[0], 1)
    return _each_route(shop, [after], lambda route, chosen: spliced(route, chosen[0] + 1, new))


def duplicate(shop: Instance, vertices: Sequence[int]) -> Instance:
    def copy(route: list[Step], chosen: list[int]) -> Sequence[Step]:
        return spliced(route, max(chosen) + 1, *(Step(*route[step][:2]) for step in chosen))

    return _each_route(shop, vertices, copy)


def delete(shop: Instance, vertices: Sequence[int]) -> Instance:
    return _each_route(shop, vertices, without)


def shift(shop: Instance, vertices: Sequence[int], way: int) -> Instance:
    if len({shop.locate(vertex)[0] for vertex in vertices}) > 1:
        raise InputError("steps move within their job, so select steps of one job")
    return _each_route(shop, vertices, lambda route, chosen: shifted(route, chosen, way))


def rewrite(shop: Instance, changes: Changes) -> Instance:
    """The fields are ``job``, those of ``Step``, and ``JOB_FIELDS`` for the step's job.

    A job or a machine that is new is added.
    """
    routes: dict[str, dict[int, Step]] = {}
    former_names: dict[str, str] = {}
    of_jobs: dict[str, dict[str, Any]] = defaultdict(dict)

    def route_of(name: str) -> dict[int, Step]:
        if name not in routes and name in shop.job_numbers:
            job = shop.job_numbers[name]
            routes[name] = dict(enumerate(_steps(shop.jobs[job]), int(shop.graph.first[job])))
        return routes.setdefault(name, {})

    name = shop.jobs[-1].name if shop.jobs else "Job 1"
    for vertex, fields in sorted(changes.items()):
        if vertex < shop.operation_count:
            old_name = shop.jobs[shop.locate(vertex)[0]].name
            step, name = route_of(old_name).pop(vertex), fields.get("job", old_name)
            if name != old_name:
                step = step._replace(step=math.inf)
                former_names.setdefault(name, old_name)
        else:
            step, name = Step((shop.machines or _PLACEHOLDER)[0], 1), fields.get("job", name)
        for field in JOB_FIELDS & fields.keys():
            if of_jobs[name].setdefault(field, fields[field]) != fields[field]:
                raise InputError(f"the rows of {name} disagree in their {field}")
        values = {field: value for field, value in fields.items() if field in Step._fields}
        route_of(name)[vertex] = step._replace(**values)
    ranked = {
        name: [route[vertex] for vertex in sorted(route, key=lambda v: (route[v].step, v))]
        for name, route in routes.items()
    }
    # A job whose steps have all been given one new name is the same job still.
    renamed = {
        old: new
        for new, old in former_names.items()
        if not (ranked[old] or new in shop.job_numbers)
    }
    shop = _with_routes(shop, ranked, renamed)
    jobs = (replace(job, **of_jobs[job.name]) if job.name in of_jobs else job for job in shop.jobs)
    return replace(shop, jobs=tuple(jobs)) if of_jobs else shop


def _each_route(
    shop: Instance, vertices: Sequence[int], edit: Callable[[list[Step], list[int]], Sequence[Step]]
) -> Instance:
    chosen = defaultdict(list)
    for job, step in map(shop.locate, vertices):
        chosen[job].append(step)
    routes = {shop.jobs[j].name: edit(_steps(shop.jobs[j]), steps) for j, steps in chosen.items()}
    return _with_routes(shop, routes, {})


def _with_routes(
    shop: Instance, routes: Mapping[str, Sequence[Step]], renamed: Mapping[str, str]
) -> Instance:
    jobs = {renamed.get(job.name, job.name): job for job in shop.jobs}
    for name, route in routes.items():
        if route:
            jobs[name] = _rebuilt(jobs.get(name) or Job(name, [route[0][:2]]), name, route)
        else:
            jobs.pop(name, None)
    used = dict.fromkeys(step.machine for route in routes.values() for step in route)
    # The machine that a first step is given only stands in until the user names one.
    stand_in = shop.machines == _PLACEHOLDER and shop.operation_count == 1 and len(jobs) == 1
    machines = (
        used if stand_in and used and not shop.downtime else dict.fromkeys(shop.machines) | used
    )
    return replace(shop, jobs=tuple(jobs.values()), machines=tuple(machines))


def _steps(job: Job) -> list[Step]:
    steps = enumerate(zip_longest(job.operations, job.pins), 1)
    return [Step(machine, duration, number, pin) for number, ((machine, duration), pin) in steps]


def _rebuilt(job: Job, name: str, route: Sequence[Step]) -> Job:
    pins = tuple(step.pin for step in route if step.pin is not None)
    if any(step.pin is None for step in route[: len(pins)]):
        raise InputError(f"a free step of {name} cannot come before a pinned one. Unpin that first")
    operations = tuple(Operation(step.machine, step.duration) for step in route)
    return replace(job, name=name, operations=operations, pins=pins)
