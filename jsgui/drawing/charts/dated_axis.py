"""An axis of working time, labelled with days and clock times. Pauses take no room on it."""

import math
from collections.abc import Iterator
from datetime import date

from jsgui.drawing.charts.chart import Tick
from jsgui.drawing.charts.viewport import Viewport, multiples, round_step
from jsgui.model.shop.clock import Clock, day_text
from jsgui.model.shop.week import DAY, Shifts

_DAY_LABEL, _TIME_LABEL = 70, 42
"""The room that each needs, in pixels."""
_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360)


def dated_axis(clock: Clock, ticks_per_unit: int, view: Viewport) -> tuple[str, list[Tick]]:
    second = ticks_per_unit / clock.unit_seconds
    low, high = (clock.origin + x / second for x in (view.window.left(), view.window.right()))
    pixels, first, last = view.x_scale * second, clock.day_of(int(low)), clock.day_of(int(high))
    every = round_step(_DAY_LABEL / (clock.day_seconds * pixels))
    if last >= date.max.toordinal():
        return "Working time", []
    ticks = []
    # On every working day, or on the day in which each round number of them has been worked.
    marks = multiples(every * clock.day_seconds, low - every * clock.day_seconds, high)
    days = range(first, last + 1) if every == 1 else (clock.day_of(mark) for mark in marks)
    for day in (day for day in days if day > 0 and clock.shifts(day)):
        opens = clock.day_begins(day)
        begin = max(opens, clock.origin)
        until = clock.day_begins(day + 1) if every == 1 else opens + every * clock.day_seconds
        if (until - begin) * pixels >= _DAY_LABEL:
            label = day_text(date.fromordinal(day))
            ticks.append(Tick((begin - clock.origin) * second, label, major=True))
        for worked, label in _times(clock.shifts(day), pixels) if every == 1 else ():
            if (opens + worked - begin) * pixels >= (_DAY_LABEL + _TIME_LABEL) / 2:
                ticks.append(Tick((opens + worked - clock.origin) * second, label))
    shown = date.fromordinal(max(1, first))
    return f"Working time, from {day_text(shown)} {shown.year}", ticks


def _times(shifts: Shifts, pixels: float) -> Iterator[tuple[int, str]]:
    """Round clock times of a day, each with the seconds that have been worked by then."""
    step = next((60 * m for m in _MINUTES if 60 * m * pixels >= _TIME_LABEL), DAY)
    worked, last, length = 0, -math.inf, sum(end - begin for begin, end in shifts)
    for begin, end in shifts:
        for moment in multiples(step, begin, end - 1):
            at = worked + moment - begin
            before_next_day = (length - at) * pixels >= (_DAY_LABEL + _TIME_LABEL) / 2
            if before_next_day and (at - last) * pixels >= _TIME_LABEL:
                last = at
                yield at, f"{moment // 3600 % 24:02}:{moment // 60 % 60:02}"
        worked += end - begin
