"""The printed plan."""

from collections.abc import Callable

from PySide6.QtCore import QBuffer, QMarginsF, QRectF
from PySide6.QtGui import (
    QFontMetricsF,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
)

from jsgui.drawing.charts.chart import TEXT, Align, elided
from jsgui.drawing.charts.gantt import GanttChart
from jsgui.drawing.charts.graph import still_graph
from jsgui.drawing.options import PageOptions
from jsgui.drawing.report.chart_pages import gantt_pages, graph_pages
from jsgui.drawing.report.list_pages import job_pages, work_list_pages
from jsgui.drawing.report.page import HEADING_HEIGHT, Page, paint_heading, require_fonts
from jsgui.drawing.theme import LIGHT, font
from jsgui.model.plan.result import Result

DOTS_PER_INCH = 96
_FOOTER_HEIGHT = 20


def report_pdf(result: Result, options: PageOptions, progress: Callable[[float], None]) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(result.schedule.instance.name)
    writer.setCreator("jsgui")
    writer.setPageLayout(page_layout(options.paper))
    paint_report(writer, result, options, progress)
    return bytes(buffer.data().data())


def page_layout(paper: str) -> QPageLayout:
    return QPageLayout(
        QPageSize(QPageSize.PageSizeId[paper]),
        QPageLayout.Orientation.Landscape,
        QMarginsF(12, 12, 12, 10),
        QPageLayout.Unit.Millimeter,
    )


def paint_report(
    device: QPagedPaintDevice,
    result: Result,
    options: PageOptions,
    progress: Callable[[float], None],
    first: int = 1,
    last: int | None = None,
) -> None:
    """``first`` and ``last`` are page numbers."""
    require_fonts()
    scale = device.logicalDpiX() / DOTS_PER_INCH
    sheet = QRectF(0, 0, device.width() / scale, device.height() / scale)
    pages = _pages(result, options, sheet.adjusted(0, HEADING_HEIGHT, 0, -_FOOTER_HEIGHT))
    with QPainter(device) as painter:
        painter.scale(scale, scale)
        for number, page in enumerate(pages[first - 1 : last], first):
            progress(number / len(pages))
            if number > first:
                device.newPage()
            paint_heading(painter, result, sheet.width())
            _paint_footer(painter, sheet, page.subject, f"Page {number} of {len(pages)}")
            page.paint(painter)


def _pages(result: Result, options: PageOptions, body: QRectF) -> list[Page]:
    schedule = result.schedule
    chart = GanttChart(schedule, options.gantt, on_paper=True, proved=result.proves_makespan)
    pages = list(gantt_pages(chart, body))
    pages += job_pages(schedule, body)
    if options.work_lists:
        pages += work_list_pages(schedule, body)
    if options.with_graph:
        pages += graph_pages(still_graph(schedule, options.graph), body)
    return pages


def _paint_footer(painter: QPainter, sheet: QRectF, subject: str, page_number: str) -> None:
    painter.setFont(font(TEXT))
    painter.setPen(LIGHT.faint)
    subject = elided(QFontMetricsF(font(TEXT)), subject, sheet.width() - 120)
    painter.drawText(sheet, Align.AlignBottom | Align.AlignLeft, subject)
    painter.drawText(sheet, Align.AlignBottom | Align.AlignRight, page_number)
