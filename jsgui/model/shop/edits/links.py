"""Keeping links pointed at the right steps when jobs and routes change."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from jsgui.model.shop.job import Job
from jsgui.model.shop.step import Link


def relinked(jobs: Iterable[Job], follow: Callable[[Link], Link | None]) -> tuple[Job, ...]:
    """``follow`` gives a link's new target, or ``None`` if that is gone."""

    def relink(job: Job) -> Job:
        afters = [tuple(filter(None, map(follow, step.after))) for step in job.operations]
        if afters == [step.after for step in job.operations]:
            return job
        steps = zip(job.operations, afters, strict=True)
        return replace(job, operations=tuple(step.changed(after=after) for step, after in steps))

    return tuple(relink(job) if job.has_links else job for job in jobs)
