"""Changes to the list of jobs."""

from collections.abc import Sequence
from dataclasses import replace

from jsgui.model.shop.edits import machines
from jsgui.model.shop.edits.lists import Changes, copy_names, shifted, spliced, unused_name, without
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job


def add(shop: Instance, at: int) -> Instance:
    """A new job of one step, on the first machine."""
    shop = shop if shop.machines else machines.add(shop, 0)
    job = Job(unused_name("Job", shop.job_numbers, len(shop.jobs) + 1), [(shop.machines[0], 1)])
    return replace(shop, jobs=spliced(shop.jobs, at, job))


def duplicate(shop: Instance, numbers: Sequence[int]) -> Instance:
    jobs = [shop.jobs[number] for number in numbers]
    names = copy_names([job.name for job in jobs], shop.job_numbers)
    copies = (replace(job, name=name, pins=()) for job, name in zip(jobs, names, strict=True))
    return replace(shop, jobs=spliced(shop.jobs, max(numbers) + 1, *copies))


def delete(shop: Instance, numbers: Sequence[int]) -> Instance:
    return replace(shop, jobs=without(shop.jobs, numbers))


def shift(shop: Instance, numbers: Sequence[int], way: int) -> Instance:
    return replace(shop, jobs=shifted(shop.jobs, numbers, way))


def rewrite(shop: Instance, changes: Changes) -> Instance:
    """The fields are those of ``Job``."""
    shop = shop if shop.machines else machines.add(shop, 0)
    jobs = list(shop.jobs)
    for number, fields in sorted(changes.items()):
        if number >= len(jobs):
            jobs.append(Job(f"Job {number + 1}", [(shop.machines[0], 1)]))
        jobs[number] = replace(jobs[number], **fields)
    return replace(shop, jobs=tuple(jobs))
