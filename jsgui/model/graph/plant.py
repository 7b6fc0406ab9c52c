"""What a real shop adds to its mixed graph, as flat arrays of ticks with no names in them."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from jsgui.model.graph.mixed_graph import Ints, MixedGraph, build_graph, running_total

OTHER_KINDS, NO_KIND = 0, 1
DOWN = -(2**40)
"""The kind of a block that is downtime."""

Arrays = TypeVar("Arrays", "MachineTimes", "Plant", MixedGraph)


class MachineTimes(NamedTuple):
    """All that decides when a machine can do a piece of work. ``placement`` applies it.

    A kind is a family as one machine sees it: its row and its column in that machine's table of
    changeovers. Families that no rule names have negative kinds, and share ``OTHER_KINDS``.
    """

    table_first: Ints
    """By machine, as are the next seven."""
    table_width: Ints
    first_kind: Ints
    first_free: Ints
    """No free work begins earlier, and nor does its changeover."""
    hours_first: Ints
    """Its open spans are those from here up to ``hours_stop``. With none it never closes."""
    hours_stop: Ints
    weekly: Ints
    """How much it works in each ``period``."""
    block_first: Ints
    """Its blocks are those from here up to the next machine's: downtime and pinned work."""
    changeovers: Ints
    opens: Ints
    closes: Ints
    worked: Ints
    """By span: the open time before it."""
    until: int
    """The spans are listed up to here. Their last ``period`` then repeats."""
    period: int
    block_start: Ints
    block_end: Ints
    block_kind: Ints
    next_pin: Ints
    """By block: the machine's first block from it on that is pinned work, or -1."""

    @property
    def has_hours(self) -> bool:
        return len(self.opens) > 0

    def table(self, machine: int) -> Ints:
        first, width = self.table_first[machine], self.table_width[machine]
        return self.changeovers[first : first + width * width].reshape(width, width)

    def blocks(self, machine: int) -> list[tuple[int, int, int]]:
        own = slice(self.block_first[machine], self.block_first[machine + 1])
        columns = (a[own].tolist() for a in (self.block_start, self.block_end, self.block_kind))
        return list(zip(*columns, strict=True))


class Plant(NamedTuple):
    choice_first: Ints
    """Vertex ``v`` has the choices from ``choice_first[v]`` up to ``choice_first[v + 1]``."""
    choice_machine: Ints
    choice_duration: Ints
    choice_kind: Ints
    release: Ints
    """By vertex."""
    wait: Ints
    source_first: Ints
    """Laid out in the same way: the vertices that each is linked after, and those after it."""
    sources: Ints
    target_first: Ints
    targets: Ints
    times: MachineTimes

    @property
    def is_flexible(self) -> bool:
        return len(self.choice_machine) > len(self.wait)

    @property
    def has_changeovers(self) -> bool:
        return bool(self.times.changeovers.any())

    @property
    def is_textbook(self) -> bool:
        extras = self.is_flexible, self.has_changeovers, self.times.has_hours, len(self.sources)
        return not (any(extras) or self.wait.any())

    def owners(self) -> Ints:
        """The vertex of each choice."""
        return np.repeat(np.arange(len(self.wait)), np.diff(self.choice_first))

    def links(self) -> Ints:
        """A row for each, with its source and its target."""
        targets = np.repeat(np.arange(len(self.wait)), np.diff(self.source_first))
        return np.column_stack([self.sources, targets])

    def quickest(self) -> Ints:
        """A choice for each vertex."""
        return np.lexsort((self.choice_duration, self.owners()))[self.choice_first[:-1]]

    def graph(self, route_lengths: ArrayLike, choices: Ints, machine_count: int) -> MixedGraph:
        machines, durations = self.choice_machine[choices], self.choice_duration[choices]
        return build_graph(route_lengths, machines, durations, machine_count)


def build_plant(
    counts: ArrayLike,
    choices: ArrayLike,
    waits: ArrayLike,
    links: Sequence[tuple[int, int]] | Ints,
    times: MachineTimes,
    release: Ints | None = None,
) -> Plant:
    """``counts`` has each vertex's number of choices, and ``choices`` their three columns."""
    machine, duration, kind = np.array(choices, np.int64, order="C")
    # Not np.unique, whose first use imports numpy.ma while the window is starting.
    pairs = sorted(set(map(tuple, np.reshape(links, (-1, 2)).tolist())))
    wait, (source, target) = np.array(waits, np.int64), np.array(pairs, np.int64).reshape(-1, 2).T
    return Plant(
        running_total(np.array(counts, np.int64)),
        machine,
        duration,
        kind,
        np.zeros_like(wait) if release is None else release.copy(),
        wait,
        running_total(np.bincount(target, minlength=len(wait))),
        source[np.argsort(target, kind="stable")],
        running_total(np.bincount(source, minlength=len(wait))),
        target.copy(),
        times,
    )


def plain_plant(graph: MixedGraph) -> Plant:
    ones = np.ones(graph.vertex_count, np.int64)
    choices = [graph.machine, graph.duration, NO_KIND * ones]
    return build_plant(ones, choices, 0 * ones, [], plain_times(graph.machine_count))


def plain_times(machines: int) -> MachineTimes:
    """Always open, and all with one table of zeros."""

    def each(value: int, count: int = machines) -> Ints:
        return np.full(count, value, np.int64)

    return MachineTimes(
        table_first=each(0),
        table_width=each(2),
        first_kind=each(NO_KIND),
        first_free=each(0),
        hours_first=each(0),
        hours_stop=each(0),
        weekly=each(0),
        block_first=each(0, machines + 1),
        changeovers=each(0, 4),
        until=0,
        period=0,
        **dict.fromkeys(("opens", "closes", "worked"), each(0, 0)),
        **dict.fromkeys(("block_start", "block_end", "block_kind", "next_pin"), each(0, 0)),
    )


def with_blocks(times: MachineTimes, blocks: list[tuple[int, int, int, int]]) -> MachineTimes:
    """Each is a machine, a start, an end and a kind. Only downtime may overlap other downtime."""
    joined: list[list[int]] = []
    for machine, start, end, kind in sorted(blocks):
        if joined and joined[-1][0] == machine and start < joined[-1][2]:
            joined[-1][2] = max(joined[-1][2], end)
        else:
            joined.append([machine, start, end, kind])
    machines, starts, ends, kinds = np.array(joined, np.int64).reshape(-1, 4).T.copy()
    next_pin = np.where(kinds == DOWN, -1, np.arange(len(kinds)))
    for block in np.flatnonzero((kinds == DOWN)[:-1] & (np.diff(machines) == 0))[::-1].tolist():
        next_pin[block] = next_pin[block + 1]
    return times._replace(
        block_first=np.searchsorted(machines, np.arange(len(times.first_kind) + 1)),
        block_start=starts,
        block_end=ends,
        block_kind=kinds,
        next_pin=next_pin,
    )


def as_views(arrays: Arrays) -> Arrays:
    """For loops in Python, which index a memory view several times faster than an array."""
    return type(arrays)._make(
        as_views(part) if isinstance(part, MachineTimes) else getattr(part, "data", part)
        for part in arrays
    )
