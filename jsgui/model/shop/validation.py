"""The rules that a shop's parts must keep to among each other. Each error names the culprit."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import chain, pairwise

from jsgui.model import limits
from jsgui.model.errors import InputError
from jsgui.model.shop.job import Job
from jsgui.model.shop.machine import ANY, Changeover, Machine
from jsgui.model.words import listed

Places = Mapping[str, Sequence[int]]
"""The machines that each name of a machine or a work centre stands for."""


def check_names(kind: str, names: Iterable[str]) -> None:
    for name, uses in Counter(names).items():
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"A {kind} needs a name")
        if uses > 1:
            raise InputError(f"There is already a {kind} named {name}")


def check_centres(machines: Collection[str], details: Mapping[str, Machine]) -> None:
    for centre in {machine.centre for machine in details.values()}.intersection(machines):
        if centre not in details or details[centre].centre != centre:
            raise InputError(f"{centre} is a work centre, and also a machine outside it")


def check_routes(jobs: Sequence[Job], places: Places) -> None:
    uses = Counter(chain.from_iterable(job.machine_names for job in jobs))
    for job in jobs if uses.keys() - places.keys() else ():
        for number, step in enumerate(job.operations, 1):
            for name in (choice.machine for choice in step.choices if choice.machine not in places):
                raise InputError(f"Job {job.name}, step {number}: there is no machine {name}")
    count = sum(len(places[name]) * times for name, times in uses.items())
    limits.check_count(count, limits.MAX_CHOICES, "choices of machine")


def check_changeovers(rules: Sequence[Changeover], places: Places) -> None:
    limits.check_count(len(rules), limits.MAX_CHANGEOVERS, "changeover rules")
    times: dict[tuple[str, ...], object] = {}
    for machine, before, after, time in rules:
        if machine != ANY and machine not in places:
            raise InputError(f"there is a changeover for {machine}, but no such machine")
        if times.setdefault((machine, before, after), time) != time:
            raise InputError(f"{machine} has two changeovers from {before} to {after}")


def check_links(jobs: Mapping[str, Job]) -> None:
    """Only steps at the ends of links can be in a circle, so only those are looked at."""
    before: dict[tuple[str, int], list[tuple[str, int]]] = {}
    for job in (job for job in jobs.values() if job.has_links):
        for number, step in enumerate(job.operations, 1):
            for name, other in step.after:
                place = f"Job {job.name}, step {number} comes after"
                if name not in jobs:
                    raise InputError(f"{place} {name}, but there is no such job")
                count = len(jobs[name].operations)
                if other is not None and not (isinstance(other, int) and 1 <= other <= count):
                    raise InputError(f"{place} step {other} of {name}, which has no such step")
                before.setdefault((job.name, number), []).append(source := (name, other or count))
                before.setdefault(source, [])
    limits.check_count(sum(map(len, before.values())), limits.MAX_LINKS, "links")
    for earlier, later in pairwise(sorted(before)):
        if earlier[0] == later[0]:
            before[later].append(earlier)
    try:
        TopologicalSorter(before).prepare()
    except CycleError as error:
        names = list(dict.fromkeys(name for name, _ in error.args[1]))
        cause = "waits for itself" if len(names) == 1 else "wait for each other"
        raise InputError(f"the links form a circle: {listed(names)} {cause}") from None
