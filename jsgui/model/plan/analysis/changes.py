"""How one plan differs from another."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from jsgui.model.graph.machine_orders import NONE
from jsgui.model.graph.mixed_graph import Floats, Ints
from jsgui.model.plan.matching import earlier_jobs, earlier_machines, earlier_vertices
from jsgui.model.plan.schedule import Schedule
from jsgui.model.words import counted


class JobChange(NamedTuple):
    """Its numbers in the two shops, of which one may be ``NONE``."""

    name: str
    before: int
    after: int
    shift: int
    """How much later it ends, in the ticks of the later plan."""


class Comparison:
    def __init__(self, before: Schedule, after: Schedule) -> None:
        self.before, self.after = before, after
        self.scale = after.instance.ticks_per_unit / before.instance.ticks_per_unit

    @cached_property
    def _earlier(self) -> Ints:
        return earlier_vertices(self.before.instance, self.after.instance)

    @cached_property
    def moved(self) -> tuple[Ints, Ints, Floats, Floats]:
        """The steps still to start that have moved, with the machines and times that they had."""
        before, after = self.before, self.after
        vertices = np.flatnonzero((self._earlier != NONE) & ~after.instance.started)
        was, earlier = self._earlier[vertices], earlier_machines(before.instance, after.instance)
        later = np.full(len(before.instance.machines), NONE)
        later[earlier[earlier != NONE]] = np.flatnonzero(earlier != NONE)
        machines, starts = later[before.graph.machine[was]], before.starts[was] * self.scale
        moved = (machines != after.graph.machine[vertices]) | (
            abs(starts - after.starts[vertices]) > 1e-6
        )
        return vertices[moved], machines[moved], starts[moved], before.ends[was[moved]] * self.scale

    @cached_property
    def jobs(self) -> list[JobChange]:
        """Those that end at another time, the most delayed first, then the new and the removed."""
        old, shop = self.before.instance, self.after.instance
        earlier, changes, others = earlier_jobs(old, shop).tolist(), [], []
        for number, was in enumerate(earlier):
            name = shop.jobs[number].name
            if was == NONE:
                others.append(JobChange(name, NONE, number, 0))
                continue
            shift = round(
                self.after.completions[number] - self.before.completions[was] * self.scale
            )
            if shift or _is_late(self.before, was) != _is_late(self.after, number):
                changes.append(JobChange(name, was, number, shift))
        gone = sorted(set(range(len(old.jobs))).difference(earlier))
        others += (JobChange(old.jobs[number].name, number, NONE, 0) for number in gone)
        return [*sorted(changes, key=lambda change: -change.shift), *others]

    def summary(self) -> str:
        """Such as ``2 more jobs late, 1 fewer; 14 steps moved``."""
        kept = (change for change in self.jobs if change.after != NONE)
        turns = [_is_late(self.after, c.after) - _is_late(self.before, c.before) for c in kept]
        more, fewer, moved = turns.count(1), turns.count(-1), len(self.moved[0])
        late = [f"{counted(more, 'more job')} late"] if more else []
        if fewer:
            late.append(f"{fewer:,} fewer" if more else f"{counted(fewer, 'job')} fewer late")
        steps = f"{counted(moved, 'step')} moved" if moved else "no step moved"
        text = "; ".join(filter(None, [", ".join(late), steps]))
        return text[0].upper() + text[1:]


def _is_late(schedule: Schedule, job: int) -> bool:
    return job != NONE and (schedule.lateness[job] or 0) > 0
