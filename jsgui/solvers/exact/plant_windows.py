"""What the two exact models of a real shop share: windows of time, and each machine's work."""

from typing import NamedTuple

import numpy as np

from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.graph.plant import DOWN
from jsgui.model.graph.problem import Problem, Solution
from jsgui.model.plan.bounds.general import windows


def time_windows(problem: Problem, known: Solution) -> tuple[list[int], list[int]]:
    """Each vertex's earliest start and latest end, in ``known`` and in some best schedule."""
    constraints, best = problem.constraints, problem.value(known)
    horizon = max(problem.horizon, int(problem.completions(known).max()))
    affordable = constraints.due + (best - constraints.base) // constraints.weight.clip(1)
    by_job: Ints = np.where(constraints.weight > 0, affordable.clip(max=horizon), horizon)
    latest = (by_job if constraints.summed else np.full_like(by_job, best))[
        problem.graph.job
    ].tolist()
    shortest, wait = problem.graph.duration.tolist(), problem.plant.wait.tolist()
    for vertex in problem.order[::-1].tolist():
        later = (latest[v] - shortest[v] for v in problem.successors[vertex])
        latest[vertex] = min([latest[vertex], *later]) - wait[vertex]
    return windows(problem).head.tolist(), latest


class Work(NamedTuple):
    """A choice on a machine, or with no vertex a pinned step that starts ``at``."""

    vertex: int | None
    choice: int
    duration: int
    kind: int
    at: int = 0


class Load(NamedTuple):
    machine: int
    choices: list[Work]
    pins: list[Work]
    downtime: list[tuple[int, int]]


def loads(problem: Problem) -> list[Load]:
    """Of the machines that some vertex can use."""
    plant, found = problem.plant, dict[int, Load]()
    columns = (plant.owners(), plant.choice_machine, plant.choice_duration, plant.choice_kind)
    for choice, (vertex, machine, duration, kind) in enumerate(np.array(columns).T.tolist()):
        if machine not in found:
            blocks = plant.times.blocks(machine)
            pins = [Work(None, -1, b - a, its, a) for a, b, its in blocks if its != DOWN]
            found[machine] = Load(
                machine, [], pins, [(a, b) for a, b, its in blocks if its == DOWN]
            )
        found[machine].choices.append(Work(vertex, choice, duration, kind))
    return list(found.values())
