"""Links as text: jobs separated by ``|``, with ``Frame:20`` for step 20 of Frame."""

import re
from collections.abc import Collection, Sequence

from jsgui.formats.values.names import Finder, loose
from jsgui.model.errors import InputError
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job
from jsgui.model.shop.step import Link
from jsgui.model.words import listed, quoted


def links_text(shop: Instance, links: Sequence[Link]) -> str:
    return "|".join(
        name if step is None else f"{name}:{shop.jobs[shop.job_numbers[name]].number_of(step - 1)}"
        for name, step in links
    )


class LinkReader:
    """A link to a job that is ``gone`` is left out."""

    def __init__(self, jobs: Sequence[Job], gone: Collection[str] = ()) -> None:
        self._gone = set(map(loose, gone))
        self._jobs = {job.name: job for job in jobs}
        self._find = Finder("job", list(self._jobs), "J")

    def __call__(self, text: str) -> list[Link]:
        """A name may hold a separator itself, so the longest one that the shop has is taken."""
        pieces, links = re.split(r"([|;,])", text), []
        while pieces:
            for count in range(min(len(pieces), 15), 0, -2):
                if link := self._link("".join(pieces[:count]).strip()):
                    links.append(link)
                    break
            else:
                name = pieces[0].strip()
                if name and self._gone.isdisjoint(map(loose, (name, name.rpartition(":")[0]))):
                    self._find(name)
            del pieces[: count + 1]
        return links

    def _link(self, text: str) -> Link | None:
        if name := self._find.get(text):
            return Link(name)
        head, _, number = (part.strip() for part in text.rpartition(":"))
        if not (name := self._find.get(head)):
            return None
        if (step := step_numbered(self._jobs[name], number)) is None:
            job = self._jobs[name]
            numbers = [job.number_of(step) for step in range(len(job.operations))]
            raise InputError(f"{name} has no step {quoted(number)}, only {listed(numbers)}")
        return Link(name, step + 1)


def step_numbered(job: Job, number: str) -> int | None:
    """From 0. Leading zeros do not count."""
    key, keys = number.lstrip("0"), job.step_keys
    return keys.index(key) if key in keys else None
