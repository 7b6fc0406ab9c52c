"""Cutting a chart by rows and by time into as many pages as its labels need."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from jsgui.drawing.charts.chart import AXIS_HEIGHT, Chart
from jsgui.drawing.charts.gantt import GanttChart
from jsgui.drawing.charts.graph import GraphChart
from jsgui.drawing.charts.legend import LINE_HEIGHT, Legend
from jsgui.drawing.charts.rows import gantt_rows
from jsgui.drawing.charts.viewport import Viewport
from jsgui.drawing.options import GanttOptions
from jsgui.drawing.report.extent import Extent
from jsgui.drawing.report.page import Page
from jsgui.drawing.theme import LIGHT
from jsgui.model.plan.result import Result

MIN_ROW_HEIGHT = 20
MAX_ROW_HEIGHT = 84
MAX_CHART_PAGES = 24
"""Unless the rows alone need more. A narrower range gives larger bars."""
MAX_GRAPH_PAGES = 120
LEGEND_LINES = 5


def gantt_pages(
    result: Result, extent: Extent, options: GanttOptions, body: QRectF
) -> Iterator[Page]:
    """A plan that needs several pages shows on each only the rows that have work there."""
    whole = printed_gantt(result, extent, options)
    legend_height = Legend(whole.legend(), body.width(), LEGEND_LINES).height
    room = body.adjusted(0, 0, 0, -legend_height - LINE_HEIGHT / 2)
    area, shop = whole.plot_area(room), whole.shop
    first, last = extent.since, math.ceil(min(whole.width, extent.until or whole.width))
    per_page = max(1, int(area.height() // MIN_ROW_HEIGHT))
    height = min(MAX_ROW_HEIGHT, max(MIN_ROW_HEIGHT, area.height() / max(1, len(whole.row_names))))
    wanted = math.ceil((last - first) * whole.legible_scale(height) / area.width())
    for count in range(max(1, min(wanted, MAX_CHART_PAGES)), 0, -1):
        span = max(1, math.ceil((last - first) / count))
        parts = {
            start: _busy_rows(whole, extent, start, span) for start in range(first, last, span)
        }
        if sum(math.ceil(len(rows) / per_page) for rows in parts.values()) <= MAX_CHART_PAGES:
            break
    if len(parts) == 1 and len(whole.row_names) <= per_page and extent.steps.any():
        parts = {first: whole.rows.owners}
    for start, rows in parts.items():
        subject = "Gantt chart"
        if span < whole.width:
            begin, end = shop.time(start), shop.time(start + span)
            subject += f", from {shop.when(begin)} to {shop.when(end, end=True)}"
        size = math.ceil(len(rows) / max(1, math.ceil(len(rows) / per_page)))
        for only in (rows[n : n + size] for n in range(0, len(rows), size or 1)):
            plot = QRectF(area)
            plot.setHeight(min(MAX_ROW_HEIGHT * len(only), area.height()))
            view = Viewport(plot, QRectF(start, 0, span, len(only)))
            yield Page(subject, partial(_paint_rows, result, options, only, view, body.width()))


def printed_gantt(result: Result, extent: Extent, options: GanttOptions) -> GanttChart:
    only = set(extent.jobs()) if options.by_job else extent.machines
    return _chart(result, options, only)


def _chart(result: Result, options: GanttOptions, only: set[int]) -> GanttChart:
    rows = gantt_rows(result.schedule, options, only)
    return GanttChart(result.schedule, options, True, proved=result.proves_makespan, rows=rows)


def _busy_rows(chart: GanttChart, extent: Extent, start: int, span: int) -> list[int]:
    within = (chart.left < start + span) & ((chart.right > start) | (chart.left >= start))
    rows = np.unique(chart.row[extent.steps & within]).tolist()
    return [chart.rows.owners[row] for row in rows if row < len(chart.row_names)]


def _paint_rows(
    result: Result,
    options: GanttOptions,
    only: list[int],
    view: Viewport,
    width: float,
    painter: QPainter,
) -> None:
    chart = _chart(result, options, set(only))
    paint_gantt(chart, view, width, painter)


def graph_pages(chart: GraphChart, body: QRectF) -> Iterator[Page]:
    for view in _views(chart, body):
        paint = partial(chart.paint, view=view, theme=LIGHT)
        yield Page(f"Mixed graph. {chart.still_caption()}", paint)


def paint_gantt(chart: GanttChart, view: Viewport, width: float, painter: QPainter) -> None:
    chart.paint(painter, view, LIGHT)
    corner = QPointF(0, view.plot.bottom() + AXIS_HEIGHT + LINE_HEIGHT / 2)
    Legend(chart.legend(view), width, LEGEND_LINES).paint(painter, corner, LIGHT)


def _views(chart: Chart, body: QRectF) -> Iterator[Viewport]:
    area = chart.plot_area(body)
    rows = max(1, len(chart.row_names))
    bands = math.ceil(rows / max(1, area.height() // MIN_ROW_HEIGHT))
    rows_per_page = math.ceil(rows / bands)
    row_height = min(MAX_ROW_HEIGHT, area.height() / rows_per_page)
    wanted = math.ceil(chart.width * chart.legible_scale(row_height) / area.width())
    spans = max(1, min(wanted, MAX_GRAPH_PAGES // bands))
    span = math.ceil(chart.width / spans)
    for first_row in range(0, rows, rows_per_page):
        shown = min(rows_per_page, rows - first_row)
        plot = QRectF(area.left(), area.top(), area.width(), shown * row_height)
        for start in range(0, math.ceil(chart.width), span):
            view = Viewport(plot, QRectF(start, first_row, span, shown))
            if start == 0 or len(chart.visible(view)):
                yield view
