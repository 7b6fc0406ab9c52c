"""Cutting a chart by rows and by time into as many pages as its labels need."""

import math
from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from jsgui.drawing.charts.chart import AXIS_HEIGHT, Chart
from jsgui.drawing.charts.gantt import GanttChart
from jsgui.drawing.charts.graph import GraphChart
from jsgui.drawing.charts.legend import LINE_HEIGHT, Legend
from jsgui.drawing.charts.viewport import Viewport
from jsgui.drawing.report.page import Page
from jsgui.drawing.theme import LIGHT

MIN_ROW_HEIGHT = 20
MAX_ROW_HEIGHT = 84
MAX_PAGES = 120
LEGEND_LINES = 5


def gantt_pages(chart: GanttChart, body: QRectF) -> Iterator[Page]:
    legend_height = Legend(chart.legend(), body.width(), LEGEND_LINES).height
    for view in _views(chart, body.adjusted(0, 0, 0, -legend_height - LINE_HEIGHT / 2)):
        subject, window = "Gantt chart", view.window
        if window.width() < chart.width:
            times = (
                chart.shop.when(chart.shop.time(int(t))) for t in (window.left(), window.right())
            )
            subject += ", from {} to {}".format(*times)
        yield Page(subject, partial(paint_gantt, chart, view, body.width()))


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
    spans = max(1, min(wanted, MAX_PAGES // bands))
    span = math.ceil(chart.width / spans)
    for first_row in range(0, rows, rows_per_page):
        shown = min(rows_per_page, rows - first_row)
        plot = QRectF(area.left(), area.top(), area.width(), shown * row_height)
        for start in range(0, math.ceil(chart.width), span):
            view = Viewport(plot, QRectF(start, first_row, span, shown))
            if start == 0 or len(chart.visible(view)):
                yield view
