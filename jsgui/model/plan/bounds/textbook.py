"""Lower bounds from one machine or one job, in ticks."""

import heapq
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from jsgui.model.graph.constraints import Constraints
from jsgui.model.graph.mixed_graph import Ints, MixedGraph

_DOWNTIME = 2**62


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
    return _per_machine(graph, preemptive_makespan)


def textbook_bound(graph: MixedGraph, constraints: Constraints | None = None) -> int:
    """The best of these. A single operation is a subset too, so the longest job is covered."""
    if constraints is None or constraints.is_plain:
        return one_machine_bound(graph).ticks
    heads = _starts_alone(graph, constraints)
    machines = (m for m in range(graph.machine_count) if len(graph.clique(m)))
    alone = constraints.value(graph, heads)
    if constraints.summed:
        return alone + max([0, *(_queueing_cost(graph, constraints, heads, m) for m in machines)])
    return max([alone, *(_machine_makespan(graph, constraints, heads, m) for m in machines)])


def _starts_alone(graph: MixedGraph, constraints: Constraints) -> Ints:
    """When each operation would start if its job had the shop to itself."""
    starts: Ints = constraints.release[graph.job] + graph.head
    if fit := constraints.fitter():
        ready = constraints.release.tolist()
        rows = zip(*(a.tolist() for a in (graph.job, graph.machine, graph.duration)), strict=True)
        for vertex, (job, machine, duration) in enumerate(rows):
            starts[vertex] = start = fit(machine, ready[job], duration)
            ready[job] = start + duration
    return starts


def _machine_makespan(
    graph: MixedGraph, constraints: Constraints, heads: Ints, machine: int
) -> int:
    """Downtime counts as work that goes before all other, and whose own end does not matter."""
    clique = graph.clique(machine)
    down, up = np.array(constraints.windows(machine), np.int64).reshape(-1, 2).T
    return preemptive_makespan(
        np.append(heads[clique], down),
        np.append(graph.duration[clique], up - down),
        np.append(graph.tail[clique], np.full(len(down), _DOWNTIME)),
    )


def _queueing_cost(graph: MixedGraph, constraints: Constraints, heads: Ints, machine: int) -> int:
    """What sharing one machine adds to the jobs' sum, by Smith's rule. Earliness is a gain."""
    clique, finals = graph.clique(machine), graph.first[1:] - 1
    clique = clique[constraints.weight[graph.job[clique]] > 0]
    if not len(clique):
        return 0
    jobs, firsts = np.unique(graph.job[clique], return_index=True)
    work = np.add.reduceat(graph.duration[clique], firsts)
    tail, weight = np.minimum.reduceat(graph.tail[clique], firsts), constraints.weight[jobs]
    ratios = list(map(Fraction, work.tolist(), weight.tolist()))
    order = np.array(sorted(range(len(jobs)), key=ratios.__getitem__))
    ends = heads[clique].min() + work[order].cumsum() + tail[order]
    alone = (heads[finals] + graph.duration[finals])[jobs] - constraints.due[jobs]
    queued = int(
        weight[order].astype(object) @ (ends - constraints.due[jobs][order]).astype(object)
    )
    return queued - int(weight @ alone.clip(0))


def preemptive_makespan(head: Ints, work: Ints, tail: Ints) -> int:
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
        elif minus_tail != -_DOWNTIME:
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
