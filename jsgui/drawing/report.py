"""The printed plan."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from PySide6.QtCore import QBuffer, QMarginsF, QPointF, QRectF
from PySide6.QtGui import (
    QFontDatabase,
    QFontMetricsF,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
)

from jsgui.drawing.chart import AXIS_HEIGHT, TEXT, Align, elided
from jsgui.drawing.gantt import GanttChart
from jsgui.drawing.legend import LINE_HEIGHT, Legend
from jsgui.drawing.options import PageOptions
from jsgui.drawing.theme import LIGHT, font
from jsgui.drawing.viewport import Viewport
from jsgui.model.errors import OutputError
from jsgui.model.result import Result
from jsgui.model.times import format_time

DOTS_PER_INCH = 96
MIN_ROW_HEIGHT = 20
MAX_ROW_HEIGHT = 84
MAX_CHART_PAGES = 120
LEGEND_LINES = 5
_HEADER_HEIGHT, _FOOTER_HEIGHT = 52, 20

Page = tuple[str, Callable[[QPainter], None]]
"""What a page shows, in words for its footer, and the function that paints its body."""


def report_pdf(result: Result, options: PageOptions) -> bytes:
    if not QFontDatabase.families():
        raise OutputError(
            "a PDF needs a font, and this system has none. On Debian or Ubuntu, install one with:"
            "\n    sudo apt-get install fonts-dejavu-core"
        )
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(result.schedule.instance.name)
    writer.setCreator("jsgui")
    writer.setPageLayout(page_layout(options.paper))
    paint_report(writer, result, options)
    return bytes(buffer.data().data())


def page_layout(paper: str) -> QPageLayout:
    return QPageLayout(
        QPageSize(QPageSize.PageSizeId[paper]),
        QPageLayout.Orientation.Landscape,
        QMarginsF(12, 12, 12, 10),
        QPageLayout.Unit.Millimeter,
    )


def paint_report(device: QPagedPaintDevice, result: Result, options: PageOptions) -> None:
    scale = device.logicalDpiX() / DOTS_PER_INCH
    sheet = QRectF(0, 0, device.width() / scale, device.height() / scale)
    body = sheet.adjusted(0, _HEADER_HEIGHT, 0, -_FOOTER_HEIGHT)
    pages = list(_chart_pages(GanttChart(result.schedule, options.gantt, on_paper=True), body))
    with QPainter(device) as painter:
        painter.scale(scale, scale)
        for number, (subject, paint_body) in enumerate(pages, 1):
            if number > 1:
                device.newPage()
            _paint_frame(painter, sheet, result, subject, f"Page {number} of {len(pages)}")
            paint_body(painter)


def _paint_frame(
    painter: QPainter, sheet: QRectF, result: Result, subject: str, page_number: str
) -> None:
    shop = result.schedule.instance
    for text, its_font, baseline in (
        (shop.name, font(20, bold=True), 19),
        (f"{result.summary()}  ·  {shop.size_text()}", font(13), 39),
    ):
        painter.setFont(its_font)
        painter.setPen(LIGHT.ink)
        painter.drawText(QPointF(0, baseline), elided(QFontMetricsF(its_font), text, sheet.width()))
    painter.setFont(font(TEXT))
    painter.setPen(LIGHT.faint)
    subject = elided(QFontMetricsF(font(TEXT)), subject, sheet.width() - 120)
    painter.drawText(sheet, Align.AlignBottom | Align.AlignLeft, subject)
    painter.drawText(sheet, Align.AlignBottom | Align.AlignRight, page_number)


def _chart_pages(chart: GanttChart, body: QRectF) -> Iterator[Page]:
    """The chart, cut by rows and by time into as many pages as its labels need."""
    legend_height = Legend(chart.legend(), body.width(), LEGEND_LINES).height
    area = chart.plot_area(body.adjusted(0, 0, 0, -legend_height - LINE_HEIGHT / 2))
    rows = max(1, len(chart.row_names))
    bands = math.ceil(rows / max(1, area.height() // MIN_ROW_HEIGHT))
    rows_per_page = math.ceil(rows / bands)
    row_height = min(MAX_ROW_HEIGHT, area.height() / rows_per_page)
    wanted = math.ceil(chart.width * _legible_scale(chart, row_height) / area.width())
    spans = max(1, min(wanted, MAX_CHART_PAGES // bands))
    span = math.ceil(chart.width / spans)
    for first_row in range(0, rows, rows_per_page):
        shown = min(rows_per_page, rows - first_row)
        plot = QRectF(area.left(), area.top(), area.width(), shown * row_height)
        for start in range(0, math.ceil(chart.width), span):
            view = Viewport(plot, QRectF(start, first_row, span, shown))
            if start == 0 or len(chart.visible(view)):
                times = (format_time(chart.shop.time(t)) for t in (start, start + span))
                subject = "Gantt chart" + (", from {} to {}".format(*times) if spans > 1 else "")
                yield subject, partial(_paint_chart, chart, view, body)


def _legible_scale(chart: GanttChart, row_height: float) -> float:
    """Dots per tick at which three bars in four hold a label, if only a short one."""
    durations = chart.shop.graph.duration
    if not durations.any():
        return 0.0
    label = min(30.0, max(map(chart.labels.width, sorted(chart.labels.names, key=len)[-5:])))
    needed = 16.0 if label + 2 <= row_height * chart.bar_share else label + 3
    return needed / float(np.percentile(durations[durations > 0], 25))


def _paint_chart(chart: GanttChart, view: Viewport, body: QRectF, painter: QPainter) -> None:
    chart.paint(painter, view, LIGHT)
    corner = QPointF(body.left(), view.plot.bottom() + AXIS_HEIGHT + LINE_HEIGHT / 2)
    Legend(chart.legend(view), body.width(), LEGEND_LINES).paint(painter, corner, LIGHT)
