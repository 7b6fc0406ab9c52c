"""The first page: the plan's figures, the whole chart, and the jobs that are latest."""

import math

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontMetricsF, QPainter

from jsgui.drawing.charts.chart import AXIS_HEIGHT, elided
from jsgui.drawing.charts.legend import LINE_HEIGHT, Legend
from jsgui.drawing.charts.viewport import Viewport
from jsgui.drawing.options import GanttOptions
from jsgui.drawing.report.chart_pages import printed_gantt
from jsgui.drawing.report.column_flow import ROW_HEIGHT, Section, flowed
from jsgui.drawing.report.extent import Extent
from jsgui.drawing.report.list_pages import JOB_FIELDS, job_rows
from jsgui.drawing.theme import LIGHT, font
from jsgui.model.plan.analysis.figures import headline
from jsgui.model.plan.result import Result

_MOST_LISTED = 8
_FIGURES_HEIGHT = 34
_MAX_ROW_HEIGHT = 48


def paint_overview(
    result: Result, extent: Extent, options: GanttOptions, body: QRectF, painter: QPainter
) -> None:
    schedule = result.schedule
    painter.setFont(bold := font(15, bold=True))
    painter.setPen(LIGHT.ink)
    figures = elided(QFontMetricsF(bold), "  |  ".join(headline(schedule)), body.width())
    painter.drawText(body.topLeft() + QPointF(0, 16), figures)

    late = [job for job in extent.jobs() if (schedule.lateness[job] or 0) > 0]
    late.sort(key=lambda job: -(schedule.lateness[job] or 0))
    title = "Late jobs" if len(late) <= _MOST_LISTED else f"The latest of {len(late):,} late jobs"
    rows = job_rows(schedule, late[:_MOST_LISTED])
    listing = QRectF(body)
    listing.setTop(body.bottom() - ROW_HEIGHT * (len(rows) + 2.5) * bool(rows))
    for page in flowed("", JOB_FIELDS, [Section(title, rows)], listing, 1):
        page.paint(painter)

    chart = printed_gantt(result, extent, options)
    legend = Legend(chart.legend(), body.width(), 2)
    below = listing.height() + legend.height + LINE_HEIGHT
    plot = chart.plot_area(body.adjusted(0, _FIGURES_HEIGHT, 0, -below))
    count = len(chart.row_names)
    span = math.ceil(min(chart.width, extent.until or chart.width)) - extent.since
    if count and span > 0:
        plot.setHeight(min(plot.height(), count * _MAX_ROW_HEIGHT))
        chart.paint(painter, Viewport(plot, QRectF(extent.since, 0, span, count)), LIGHT)
        legend.paint(painter, QPointF(0, plot.bottom() + AXIS_HEIGHT + 4), LIGHT)
