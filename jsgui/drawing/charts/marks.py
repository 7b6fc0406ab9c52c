"""What the Gantt chart shows of its jobs beside their bars: now, due dates, lateness and pins."""

from collections import Counter

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from jsgui.drawing.charts.chart import Chart, Focus, saved
from jsgui.drawing.charts.rows import Rows
from jsgui.drawing.charts.symbols import paint_due, paint_late, paint_pin
from jsgui.drawing.charts.viewport import Viewport
from jsgui.drawing.theme import Theme, category_colours, faded, fill
from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.instance import Instance

MOST_MARKS = 1500
"""Of each kind in view. More could not be told apart."""


class Marks:
    """``rows`` is given if they are jobs."""

    def __init__(
        self, chart: Chart, schedule: Schedule, rows: Rows | None, present: Instance
    ) -> None:
        self._chart, self._rows = chart, rows
        self._shop = shop = schedule.instance
        self._frozen = float(present.frozen_until * shop.ticks_per_unit)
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
            "Pinned": self._shop.pinned.any(),
        }
        return [name for name, present in shown.items() if present]

    def paint_under(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        plot, window = view.plot, view.window
        if self._frozen > window.left():
            right = min(view.x(self._frozen), plot.right() + 2)
            past = QRectF(plot.topLeft(), QPointF(right, plot.bottom()))
            painter.fillRect(past, faded(theme.accent, 0.1))

    def paint_over(
        self, painter: QPainter, view: Viewport, theme: Theme, focus: Focus, visible: Ints
    ) -> None:
        with saved(painter):
            self._paint_now(painter, view, theme)
            if view.row_height >= 6:
                self._paint_lateness(painter, view, theme, visible)
                pinned = visible[self._shop.pinned[visible]]
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                for box in self._chart.shapes(view, pinned[:MOST_MARKS]):
                    paint_pin(painter, box, theme)
            self._paint_dues(painter, view, theme, focus)

    def _paint_now(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        plot, x = view.plot, view.x(self._frozen)
        if self._frozen and plot.left() <= x <= plot.right():
            painter.setPen(QPen(theme.accent, 1.5))
            painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()))
            tag = QRectF(max(plot.left(), x - 28), plot.bottom() - 13, 28, 13)
            painter.fillRect(tag, theme.accent)
            painter.setPen(theme.paper)
            painter.drawText(tag, Qt.AlignmentFlag.AlignCenter, "now")

    def _paint_lateness(
        self, painter: QPainter, view: Viewport, theme: Theme, visible: Ints
    ) -> None:
        """Under each bar and the wait after it, as far as they lie after the job's due date."""
        chart, shop = self._chart, self._shop
        dues = self.dues[shop.graph.job[visible]]
        ends = chart.right[visible] + (shop.plant.wait[visible] if shop.has_rules else 0)
        late = np.flatnonzero(ends > dues)[:MOST_MARKS]
        spans = zip(dues[late].tolist(), ends[late].tolist(), strict=True)
        for box, (due, end) in zip(chart.shapes(view, visible[late]), spans, strict=True):
            box.setLeft(max(box.left(), view.x(due)))
            box.setRight(min(view.plot.right(), max(box.right(), view.x(end))))
            paint_late(painter, box, theme)

    def _paint_dues(self, painter: QPainter, view: Viewport, theme: Theme, focus: Focus) -> None:
        """On each job's row, or else along the top. Those of one time stand in a line."""
        plot, window = view.plot, view.window
        jobs = np.flatnonzero((self.dues >= window.left()) & (self.dues <= window.right()))
        if rows := self._rows:
            jobs = jobs[
                (rows.of_owner[jobs] + 1 > window.top()) & (rows.of_owner[jobs] < window.bottom())
            ]
        elif len(jobs) > plot.width() / 4:  # A crowd would be no more than a band.
            columns = view.x(self.dues[jobs]) // 4
            jobs = np.union1d(
                jobs[np.unique(columns, return_index=True)[1]], jobs[jobs == focus.job]
            )
        jobs, stacked = jobs[:MOST_MARKS], Counter[int]()
        colours = category_colours(self._shop.job_colours[jobs])
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for job, colour in zip(jobs.tolist(), colours.tolist(), strict=True):
            x = view.x(float(self.dues[job]))
            top, bottom, style = plot.top(), plot.bottom(), Qt.PenStyle.DashLine
            if rows:
                row, style = float(rows.of_owner[job]), Qt.PenStyle.SolidLine
                top, bottom = view.y(row), view.y(row + 1)
            if rows or job == focus.job:
                painter.setPen(QPen(theme.ink, 1.2, style))
                painter.drawLine(QLineF(x, top, x, bottom))
            place = 0 if rows else stacked[round(x)]
            stacked[round(x)] += 1
            if place < 4:
                paint_due(painter, QPointF(x - 7 * place, top), fill(colour), theme)
