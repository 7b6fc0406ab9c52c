"""A bar on its way to another place in its machine's order."""

import numpy as np

from jsgui.model.errors import InputError
from jsgui.model.plan.rearranging import Rearranging
from jsgui.model.plan.result import Result
from jsgui.model.plan.settings import OBJECTIVES
from jsgui.model.times import format_time
from jsgui.model.words import sentence


class Drag:
    """``preview`` is the plan that a drop would give, and ``refusal`` says why there is none."""

    def __init__(self, plan: Result, vertex: int) -> None:
        self.vertex, self._plan = vertex, plan
        self.preview: Result | None = None
        self.refusal = ""
        self._move: Rearranging | None = None
        try:
            self._move = Rearranging(plan.schedule, vertex)
            self._place = self._move.place
        except InputError as error:
            self.refusal = sentence(str(error))

    def point_at(self, tick: float) -> None:
        """The bar passes another when the pointer passes that one's middle."""
        if move := self._move:
            others, schedule = move.queue(move.machine), move.schedule
            middles = (schedule.starts[others] + schedule.ends[others]) / 2
            self._go(move, int(np.searchsorted(middles, tick)))

    def step(self, way: int) -> None:
        if move := self._move:
            if 0 <= move.place + way <= len(move.queue(move.machine)):
                self._go(move, move.place + way)
            else:
                self.refusal = f"It is already {'last' if way > 0 else 'first'} on its machine."

    def _go(self, move: Rearranging, place: int) -> None:
        if place == self._place:
            return
        self._place, self.preview, self.refusal = place, None, ""
        if place != move.place:
            try:
                self.preview = self._plan.with_schedule(move.moved(place))
            except InputError as error:
                self.refusal = sentence(str(error))

    def outcome(self) -> str:
        if self.preview is None:
            return self.refusal or "Drag past another bar on its machine. Esc cancels."
        before, after = self._plan.schedule.makespan, self.preview.schedule.makespan
        text = f"Makespan {format_time(before)} → {format_time(after)}"
        if self._plan.objective != "makespan":
            values = " → ".join(format_time(plan.value) for plan in (self._plan, self.preview))
            text += f", {OBJECTIVES[self._plan.objective].lower()} {values}"
        return text
