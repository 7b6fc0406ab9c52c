"""A lower bound on a sum, by prices on the time of the bottlenecks.

By each of some moments, the work that is complete must fit on its machines. With a price on each
such limit in place of the limit itself, every job can choose its end alone, and what they pay in
all, less the worth of the machines' time, is a bound. Subgradient steps raise it.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from jsgui.model.graph.mixed_graph import Floats, Ints, running_total
from jsgui.model.graph.placement import worked_by
from jsgui.model.plan.bounds.general import windows
from jsgui.solvers.ranking.bottlenecks import bottlenecks
from jsgui.solvers.runtime.compiler import kernel
from jsgui.solvers.runtime.run import Run

BOTTLENECKS, MOMENTS, ROUNDS = 12, 400, 600
PATIENCE, MEMORY = 12, 0.85
"""The step shrinks after so many rounds with no gain, and keeps so much of its last direction."""


class Market(NamedTuple):
    """Moment ``k`` is ``k`` steps from time 0. A job chooses the first by which it has ended."""

    step: int
    alone: Ints
    due: Ints
    weight: Ints
    first: Ints
    """By job: where its rows begin in the next three."""
    group: Ints
    work: Floats
    lead: Ints
    """How many moments before its job this work is complete."""
    later_prices: Floats
    """By group and moment: the sum of the prices from then on."""
    finished: Floats
    """By group and moment: the work that is complete then and no sooner."""
    costs: Floats


def raise_by_prices(run: Run, give_up: Callable[[], bool]) -> None:
    market, room = _market(run)
    prices, direction = np.zeros((2, *room.shape))
    scale, best, stalled = 1.0, -math.inf, 0
    for _ in range(min(ROUNDS, run.settings.iterations or ROUNDS)):
        if give_up() or scale < 1e-3:
            return
        market.later_prices[:, :MOMENTS] = prices[:, ::-1].cumsum(axis=1)[:, ::-1]
        paid, worth = choose_ends(market), float((prices * room).sum())
        bound = run.constraints.base + paid - worth
        run.raise_bound(
            math.ceil(bound - 1e-9 * (paid + worth + run.constraints.base)),
            "prices on the bottlenecks",
        )
        best, stalled = max(best, bound), 0 if bound > best else stalled + 1
        if stalled == PATIENCE:
            scale, stalled = scale * 0.6, 0
        excess = market.finished[:, :MOMENTS].cumsum(axis=1) - room
        direction = MEMORY * direction + (1 - MEMORY) * np.where(
            (prices > 0) | (excess > 0), excess, 0
        )
        if not (length := float(np.square(direction).sum())):
            return
        prices = (prices + scale * (1 - MEMORY) * (run.best - best) / length * direction).clip(0)


def _market(run: Run) -> tuple[Market, Floats]:
    """With the machine time that each group has by each moment."""
    problem, graph, times = run.problem, run.graph, run.problem.views.times
    found, groups = windows(problem), bottlenecks(problem, BOTTLENECKS)
    step = max(1, math.ceil(problem.completions(run.solution).max() / MOMENTS))
    room = np.zeros((max(1, len(groups)), MOMENTS))
    for row, (machines, vertices) in zip(room, groups, strict=False):
        for machine in machines:
            before = worked_by(
                times, machine, max(times.first_free[machine], int(found.head[vertices].min()))
            )
            row += [max(0, worked_by(times, machine, k * step) - before) for k in range(MOMENTS)]
    vertices = np.concatenate([np.zeros(0, np.int64), *(group.vertices for group in groups)])
    owners = np.repeat(np.arange(len(groups)), [len(group.vertices) for group in groups])
    order = np.argsort(vertices, kind="stable")
    vertices = vertices[order]
    market = Market(
        step=step,
        alone=(found.end + problem.plant.wait)[problem.finals],
        due=problem.constraints.due.copy(),
        weight=problem.constraints.weight.copy(),
        first=running_total(np.bincount(graph.job[vertices], minlength=graph.job_count)),
        group=owners[order],
        work=graph.duration[vertices].astype(np.float64),
        lead=graph.tail[vertices] // step,
        later_prices=np.zeros((len(room), MOMENTS + 1)),
        finished=np.zeros((len(room), MOMENTS + 1)),
        costs=np.zeros(MOMENTS + 1),
    )
    return market, room


def warm_up() -> None:
    none, table = np.zeros(0, np.int64), np.zeros((1, MOMENTS + 1))
    choose_ends(Market(1, none, none, none, none, none, table[0], none, table, table, table[0]))


@kernel
def choose_ends(market: Market) -> float:
    """What the jobs pay in all. One that ends after the last moment uses no priced time."""
    costs, paid = market.costs, 0.0
    for group in range(len(market.finished)):
        for moment in range(MOMENTS + 1):
            market.finished[group, moment] = 0
    for job in range(len(market.alone)):
        earliest = min(MOMENTS, -(-market.alone[job] // market.step))
        for moment in range(earliest, MOMENTS + 1):
            end = max(market.alone[job], (moment - 1) * market.step + 1)
            costs[moment] = float(market.weight[job]) * max(0, end - market.due[job])
        for row in range(market.first[job], market.first[job + 1]):
            prices, work, lead = (
                market.later_prices[market.group[row]],
                market.work[row],
                market.lead[row],
            )
            for moment in range(earliest, MOMENTS):
                costs[moment] += work * prices[np.uint64(moment - lead)]
        chosen = earliest
        for moment in range(earliest, MOMENTS + 1):
            chosen = moment if costs[moment] <= costs[chosen] else chosen
        paid += costs[chosen]
        for row in range(market.first[job], market.first[job + 1] * (chosen < MOMENTS)):
            market.finished[market.group[row], chosen - market.lead[row]] += market.work[row]
    return paid
