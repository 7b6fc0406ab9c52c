"""How late each vertex could start, with every machine's order as it is."""

from bisect import bisect_right

import numpy as np

from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.graph.placement import changeover, place
from jsgui.model.graph.plant import NO_KIND, MachineTimes
from jsgui.model.graph.problem import Problem, Solution

_Work = tuple[int, int, int]
"""A kind, a duration and a latest start."""


def latest_starts(problem: Problem, solution: Solution, deadlines: Ints) -> Ints:
    """``deadlines`` are the jobs' latest completions."""
    plant, times, starts = problem.views, problem.views.times, solution.starts.tolist()
    latest = deadlines[problem.graph.job].tolist()
    following: dict[int, _Work] = {}
    order = problem.in_order(solution.starts)
    for vertex, choice in zip(
        order[::-1].tolist(), solution.choices[order][::-1].tolist(), strict=True
    ):
        machine, kind = plant.choice_machine[choice], plant.choice_kind[choice]
        duration, after = plant.choice_duration[choice], following.get(machine)
        end = min(latest[v] for v in (vertex, *problem.successors[vertex])) - plant.wait[vertex]
        if times.weekly[machine] or times.block_first[machine] < times.block_first[machine + 1]:
            latest[vertex] = _search(times, machine, (kind, duration, starts[vertex]), end, after)
        else:
            free = after[2] - changeover(times, machine, kind, after[0]) if after else end
            latest[vertex] = min(end, free) - duration
        following[machine] = kind, duration, latest[vertex]
    return np.array(latest, np.int64)


def _search(times: MachineTimes, machine: int, work: _Work, end: int, after: _Work | None) -> int:
    """By bisection, from its present start."""
    kind, duration, present = work

    def span(ready: int) -> tuple[int, int]:
        return place(times, machine, present, NO_KIND, ready, kind, duration)

    def too_late(ready: int) -> bool:
        free = span(ready)[1]
        return free > end or bool(
            after and place(times, machine, free, kind, 0, *after[:2])[0] > after[2]
        )

    delay = bisect_right(range(present + 1, max(present, end) + 1), False, key=too_late)
    return span(present + delay)[0] if delay else present
