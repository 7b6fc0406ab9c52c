"""What the Gantt chart shows beside its bars: downtime, due dates, lateness and pins."""

from collections import Counter

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from jsgui.drawing.charts.chart import Chart, Focus, saved
from jsgui.drawing.charts.symbols import paint_downtime, paint_due, paint_late, paint_pin
from jsgui.drawing.charts.viewport import Viewport
from jsgui.drawing.theme import Theme, category_colours, faded, fill
from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.instance import Instance

MOST_MARKS = 1500
"""Of each kind in view. More could not be told apart."""


class Marks:
    """Downtime is that of ``present``, so that an outdated plan shows what it runs into."""

    def __init__(self, chart: Chart, schedule: Schedule, by_job: bool, present: Instance) -> None:
        self._chart, self._by_job = chart, by_job
        self._shop = shop = schedule.instance
        scale, rows = shop.ticks_per_unit, {} if by_job else shop.machine_numbers
        windows = [(rows[m], a * scale, b * scale) for m, a, b in present.downtime if m in rows]
        self._windows = np.array(windows, np.float64).reshape(-1, 3)
        self._frozen = float(present.frozen_until * scale)
        self.dues = np.full(len(shop.jobs), np.inf)
        if shop.has_due_dates:
            self.dues = schedule.completions - np.array(
                [-np.inf if t is None else t for t in schedule.lateness]
            )
        self._late = schedule.completions > self.dues

    def symbols(self) -> list[str]:
        """The kinds that the legend must explain."""
        shown = {
            "Due": (self.dues <= self._chart.width).any(),
            "Late": self._late.any(),
            "Downtime": len(self._windows),
            "Pinned": self._shop.pinned.any(),
        }
        return [name for name, present in shown.items() if present]

    def paint_under(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        plot, window = view.plot, view.window
        if self._frozen > window.left():
            right = min(view.x(self._frozen), plot.right() + 2)
            past = QRectF(plot.topLeft(), QPointF(right, plot.bottom()))
            painter.fillRect(past, faded(theme.accent, 0.1))
            painter.setPen(QPen(theme.accent, 1.5))
            painter.drawLine(QLineF(past.topRight(), past.bottomRight()))

    def paint_over(
        self, painter: QPainter, view: Viewport, theme: Theme, focus: Focus, visible: Ints
    ) -> None:
        with saved(painter):
            self._paint_downtime(painter, view, theme)
            if view.row_height >= 6:
                self._paint_lateness(painter, view, theme, visible)
                pinned = visible[self._shop.pinned[visible]]
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                for box in self._chart.shapes(view, pinned[:MOST_MARKS]):
                    paint_pin(painter, box, theme)
            self._paint_dues(painter, view, theme, focus)

    def _paint_downtime(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        rows, starts, ends = self._windows.T
        window = view.window
        inside = (ends > window.left()) & (starts < window.right())
        inside &= (rows + 1 > window.top()) & (rows < window.bottom())
        for row, start, end in self._windows[inside][:MOST_MARKS].tolist():
            left, right = view.x(max(start, window.left())), view.x(min(end, window.right()))
            box = QRectF(left, view.y(row + 0.06), max(1, right - left), 0.88 * view.row_height)
            paint_downtime(painter, box, theme)

    def _paint_lateness(
        self, painter: QPainter, view: Viewport, theme: Theme, visible: Ints
    ) -> None:
        """Under each bar, as far as it lies after its job's due date."""
        chart, dues = self._chart, self.dues[self._shop.graph.job[visible]]
        late = np.flatnonzero(chart.right[visible] > dues)[:MOST_MARKS]
        for box, due in zip(chart.shapes(view, visible[late]), dues[late].tolist(), strict=True):
            box.setLeft(max(box.left(), view.x(due)))
            paint_late(painter, box, theme)

    def _paint_dues(self, painter: QPainter, view: Viewport, theme: Theme, focus: Focus) -> None:
        """On each job's row, or else along the top. Those of one time stand in a line."""
        plot, window = view.plot, view.window
        jobs = np.flatnonzero((self.dues >= window.left()) & (self.dues <= window.right()))
        if self._by_job:
            jobs = jobs[(jobs + 1 > window.top()) & (jobs < window.bottom())]
        jobs, stacked = jobs[:MOST_MARKS], Counter[int]()
        colours = category_colours(self._shop.job_colours[jobs])
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for job, colour in zip(jobs.tolist(), colours.tolist(), strict=True):
            x = view.x(float(self.dues[job]))
            top, bottom = (
                (view.y(job), view.y(job + 1.0)) if self._by_job else (plot.top(), plot.bottom())
            )
            if self._by_job or job == focus.job:
                painter.setPen(
                    QPen(
                        theme.ink,
                        1.2,
                        Qt.PenStyle.SolidLine if self._by_job else Qt.PenStyle.DashLine,
                    )
                )
                painter.drawLine(QLineF(x, top, x, bottom))
            place = 0 if self._by_job else stacked[round(x)]
            stacked[round(x)] += 1
            if place < 4:
                paint_due(painter, QPointF(x - 7 * place, top), fill(colour), theme)
