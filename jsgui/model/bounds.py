"""Lower bounds on the makespan that are quick to compute, in ticks."""

import heapq
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from jsgui.model.graph import Ints, MixedGraph
from jsgui.model.instance import Instance
from jsgui.model.times import Time, format_time


class Bound(NamedTuple):
    ticks: int
    source: int
    """The number of the machine or the job that sets the bound."""


def clique_bound(graph: MixedGraph) -> Bound:
    """The paper's bound (section 4.1): a machine's shortest head + its load + its shortest tail."""
    return _largest(
        _per_machine(graph, lambda head, work, tail: int(head.min() + work.sum() + tail.min()))
    )


def path_bound(graph: MixedGraph) -> Bound:
    """The longest job."""
    return _largest(graph.job_work())


def one_machine_bound(graph: MixedGraph) -> Bound:
    """The paper's formula over every subset of a clique, so never below ``clique_bound``."""
    return _largest(one_machine_bounds(graph))


def one_machine_bounds(graph: MixedGraph) -> Ints:
    return _per_machine(graph, _preemptive_makespan)


def quick_bound(graph: MixedGraph) -> int:
    """The best of these. A single operation is a subset too, so the longest job is covered."""
    return one_machine_bound(graph).ticks


class NamedBound(NamedTuple):
    title: str
    value: Time
    machine: str | None = None
    job: str | None = None

    @property
    def cause(self) -> str:
        if self.machine is not None:
            return f"machine {self.machine}"
        return "the whole shop" if self.job is None else f"job {self.job}"

    def __str__(self) -> str:
        return f"{self.title}: {format_time(self.value)}, set by {self.cause}"


def explain_bounds(shop: Instance) -> list[NamedBound]:
    """The paper's bound first, and the best last."""
    if not shop.jobs:
        return []
    clique, path, subset = (f(shop.graph) for f in (clique_bound, path_bound, one_machine_bound))
    return [
        NamedBound("The paper's bound", shop.time(clique.ticks), shop.machines[clique.source]),
        NamedBound("Longest job", shop.time(path.ticks), job=shop.jobs[path.source].name),
        NamedBound("One-machine bound", shop.time(subset.ticks), shop.machines[subset.source]),
    ]


def _preemptive_makespan(head: Ints, work: Ints, tail: Ints) -> int:
    """Jackson's preemptive schedule: always run the released operation with the longest tail."""
    arrivals = sorted(zip(head.tolist(), tail.tolist(), work.tolist(), strict=True), reverse=True)
    waiting: list[tuple[int, int]] = []
    now = makespan = 0
    while arrivals or waiting:
        if not waiting:
            now = max(now, arrivals[-1][0])
        while arrivals and arrivals[-1][0] <= now:
            _, its_tail, its_work = arrivals.pop()
            heapq.heappush(waiting, (-its_tail, its_work))
        minus_tail, left = heapq.heappop(waiting)
        done = min(left, arrivals[-1][0] - now) if arrivals else left
        now += done
        if done < left:
            heapq.heappush(waiting, (minus_tail, left - done))
        else:
            makespan = max(makespan, now - minus_tail)
    return makespan


def _per_machine(graph: MixedGraph, bound: Callable[[Ints, Ints, Ints], int]) -> Ints:
    values = np.zeros(graph.machine_count, np.int64)
    for machine in range(graph.machine_count):
        clique = graph.clique(machine)
        clique = clique[graph.duration[clique] > 0]
        if len(clique):
            values[machine] = bound(graph.head[clique], graph.duration[clique], graph.tail[clique])
    return values


def _largest(values: Ints) -> Bound:
    return Bound(int(values.max()), int(values.argmax())) if len(values) else Bound(0, 0)
