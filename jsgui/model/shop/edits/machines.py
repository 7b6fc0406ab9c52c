"""Changes to the list of machines."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from jsgui.model.shop.edits import steps
from jsgui.model.shop.edits.lists import Changes, copy_names, shifted, spliced, unused_name, without
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job


def add(shop: Instance, at: int) -> Instance:
    name = unused_name("Machine", shop.machines, len(shop.machines) + 1)
    return replace(shop, machines=spliced(shop.machines, at, name))


def duplicate(shop: Instance, numbers: Sequence[int]) -> Instance:
    """The copies have no work."""
    names = copy_names([shop.machines[number] for number in numbers], shop.machines)
    return replace(shop, machines=spliced(shop.machines, max(numbers) + 1, *names))


def work_of(shop: Instance, numbers: Sequence[int]) -> list[int]:
    return [vertex for number in numbers for vertex in shop.graph.clique(number).tolist()]


def delete(shop: Instance, numbers: Sequence[int], heir: str | None = None) -> Instance:
    """Their work goes to the machine ``heir``. With none, it is deleted too."""
    if heir is None:
        jobs = steps.delete(shop, work_of(shop, numbers)).jobs
    else:
        jobs = _redirected(shop, {shop.machines[number]: heir for number in numbers})
    machines = without(shop.machines, numbers)
    downtime = tuple(window for window in shop.downtime if window.machine in machines)
    return replace(shop, jobs=jobs, machines=machines, downtime=downtime)


def merge(shop: Instance, number: int, heir: str) -> Instance:
    """The machine turns out to be ``heir``, which gets its work and its downtime."""
    name = shop.machines[number]
    windows = (w._replace(machine=heir) if w.machine == name else w for w in shop.downtime)
    return delete(replace(shop, downtime=tuple(dict.fromkeys(windows))), [number], heir)


def shift(shop: Instance, numbers: Sequence[int], way: int) -> Instance:
    return replace(shop, machines=shifted(shop.machines, numbers, way))


def rewrite(shop: Instance, changes: Changes) -> Instance:
    """The one field is ``name``."""
    names = dict(enumerate(shop.machines)) | {n: changes[n]["name"] for n in sorted(changes)}
    renamed = {old: names[n] for n, old in enumerate(shop.machines) if old != names[n]}
    downtime = tuple(w._replace(machine=renamed.get(w.machine, w.machine)) for w in shop.downtime)
    jobs = _redirected(shop, renamed)
    return replace(shop, jobs=jobs, machines=tuple(names.values()), downtime=downtime)


def _redirected(shop: Instance, new_names: Mapping[str, str]) -> tuple[Job, ...]:
    def redirect(job: Job) -> Job:
        if not any(step.machine in new_names for step in job.operations):
            return job
        route = (s._replace(machine=new_names.get(s.machine, s.machine)) for s in job.operations)
        return replace(job, operations=tuple(route))

    return tuple(map(redirect, shop.jobs))
