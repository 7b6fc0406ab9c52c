"""A downtime window while it is being drawn on the Gantt chart."""

from decimal import Decimal

from PySide6.QtCore import QPointF, QRectF

from jsgui.drawing.charts.gantt import GanttChart
from jsgui.drawing.charts.viewport import Viewport, round_step
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.machine import Downtime

_ROUND_MINUTES = (1, 5, 15, 30, 60)
_SNAP_PIXELS = 4


class Sketch:
    """Its ends snap to round times."""

    def __init__(self, chart: GanttChart, view: Viewport, point: QPointF) -> None:
        self._shop, self._view = chart.shop, view
        self._row = min(len(chart.row_names) - 1, max(0, int(view.from_pixels(point).y())))
        self._machine = chart.shop.machines[chart.rows.owners[self._row]]
        self._first = self._last = self._tick(point)

    def reach(self, point: QPointF) -> None:
        self._last = self._tick(point)

    def window(self) -> Downtime | None:
        start, end = (
            Decimal(t) / self._shop.ticks_per_unit for t in sorted((self._first, self._last))
        )
        return Downtime(self._machine, start, end) if start < end else None

    def box(self) -> QRectF:
        view = self._view
        corners = (
            (view.x(float(self._first)), view.y(self._row)),
            (view.x(float(self._last)), view.y(self._row + 1)),
        )
        return QRectF(QPointF(*corners[0]), QPointF(*corners[1])).normalized()

    def text(self) -> str:
        if not (window := self.window()):
            return "Drag along a machine's row. Esc cancels."
        start, end = self._shop.when(window.start), self._shop.when(window.end, end=True)
        return f"{window.machine} is down from {start} to {end}"

    def _tick(self, point: QPointF) -> int:
        return snapped(self._shop, self._view, self._view.from_pixels(point).x())


def snapped(shop: Instance, view: Viewport, tick: float) -> int:
    """The nearest time that is round at this zoom."""
    least = _SNAP_PIXELS / view.x_scale
    step = round_step(least)
    if clock := shop.clock:
        steps = (60 * m * shop.ticks_per_unit / clock.unit_seconds for m in _ROUND_MINUTES)
        step = next((int(s) for s in steps if s >= least and s.is_integer()), step)
    return max(0, round(tick / step) * step)
