"""Changes to the list of downtime windows."""

from collections.abc import Sequence
from dataclasses import replace

from jsgui.model.errors import InputError
from jsgui.model.shop.edits.lists import Changes, shifted, spliced, without
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.machine import Downtime


def add(shop: Instance, at: int, machine: str | None = None) -> Instance:
    return replace(shop, downtime=spliced(shop.downtime, at, _new(shop, machine)))


def duplicate(shop: Instance, numbers: Sequence[int]) -> Instance:
    copies = (shop.downtime[number] for number in numbers)
    return replace(shop, downtime=spliced(shop.downtime, max(numbers) + 1, *copies))


def delete(shop: Instance, numbers: Sequence[int]) -> Instance:
    return replace(shop, downtime=without(shop.downtime, numbers))


def shift(shop: Instance, numbers: Sequence[int], way: int) -> Instance:
    return replace(shop, downtime=shifted(shop.downtime, numbers, way))


def rewrite(shop: Instance, changes: Changes) -> Instance:
    """The fields are those of ``Downtime``. A start that passes the end takes the end along."""
    windows = list(shop.downtime)
    for number, fields in sorted(changes.items()):
        if number >= len(windows):
            windows.append(_new(shop, None))
        old = windows[number]
        new = old._replace(**fields)
        if "end" not in fields and new.start >= new.end:
            new = new._replace(end=new.start + old.end - old.start)
        windows[number] = new
    return replace(shop, downtime=tuple(windows))


def _new(shop: Instance, machine: str | None) -> Downtime:
    """After all pinned work, so that it clashes with none while it is still being typed."""
    if not shop.machines:
        raise InputError("add a machine first")
    ends = [
        job.pins[-1]
        + max(1, *(c.duration for c in job.operations[job.started + len(job.pins) - 1].choices))
        for job in shop.jobs
        if job.pins
    ]
    start = max([shop.frozen_until, *ends])
    length = max(1, 3600 // shop.clock.unit_seconds) if shop.clock else 1
    return Downtime(machine or shop.machines[0], start, start + length)
