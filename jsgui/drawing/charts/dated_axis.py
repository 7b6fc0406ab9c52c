"""An axis of working time, labelled with days and clock times. Pauses take no room on it."""

import math
from collections.abc import Iterator

from jsgui.drawing.charts.chart import Tick
from jsgui.drawing.charts.viewport import Viewport, multiples, round_step
from jsgui.model.shop.clock import Clock, day_text

_DAY_LABEL, _TIME_LABEL = 70, 42
"""The room that each needs, in pixels."""
_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360)


def dated_axis(clock: Clock, ticks_per_unit: int, view: Viewport) -> tuple[str, list[Tick]]:
    second = ticks_per_unit / clock.unit_seconds
    low, high = (clock.origin + x / second for x in (view.window.left(), view.window.right()))
    pixels, length = view.x_scale * second, clock.day_seconds
    every = round_step(_DAY_LABEL / (length * pixels))
    ticks = []
    for number in multiples(every, math.floor(low / length), high / length):
        if day := clock.day(number):
            begin = max(number * length, clock.origin)
            if ((number + every) * length - begin) * pixels >= _DAY_LABEL:
                ticks.append(Tick((begin - clock.origin) * second, day_text(day), major=True))
            for worked, label in _times(clock, pixels) if every == 1 else ():
                if (number * length + worked - begin) * pixels >= (_DAY_LABEL + _TIME_LABEL) / 2:
                    ticks.append(Tick((number * length + worked - clock.origin) * second, label))
    first = clock.day(int(low // length))
    return f"Working time, from {day_text(first)} {first.year}" if first else "Working time", ticks


def _times(clock: Clock, pixels: float) -> Iterator[tuple[int, str]]:
    """Round clock times of a day, each with the seconds that have been worked by then."""
    step = next((60 * m for m in _MINUTES if 60 * m * pixels >= _TIME_LABEL), 86400)
    worked, last = 0, -math.inf
    for begin, end in clock.shifts:
        for moment in multiples(step, begin, end - 1):
            at = worked + moment - begin
            before_next_day = (clock.day_seconds - at) * pixels >= (_DAY_LABEL + _TIME_LABEL) / 2
            if before_next_day and (at - last) * pixels >= _TIME_LABEL:
                last = at
                yield at, f"{moment // 3600:02}:{moment // 60 % 60:02}"
        worked += end - begin
