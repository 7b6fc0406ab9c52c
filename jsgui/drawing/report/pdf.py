"""The printed plan."""

from collections.abc import Callable
from datetime import datetime
from functools import partial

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
from jsgui.drawing.charts.graph import still_graph
from jsgui.drawing.options import PageOptions
from jsgui.drawing.report.chart_pages import gantt_pages, graph_pages
from jsgui.drawing.report.extent import Extent
from jsgui.drawing.report.list_pages import job_card_pages, job_pages, work_list_pages
from jsgui.drawing.report.overview import paint_overview
from jsgui.drawing.report.page import HEADING_HEIGHT, Page, paint_heading, require_fonts
from jsgui.drawing.theme import LIGHT, font
from jsgui.model.plan.result import Result
from jsgui.model.shop.clock import iso_text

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
    report = Report(result, options, QRectF(0, 0, device.width() / scale, device.height() / scale))
    with QPainter(device) as painter:
        painter.scale(scale, scale)
        for number in range(first, min(last or len(report.pages), len(report.pages)) + 1):
            progress(number / len(report.pages))
            if number > first:
                device.newPage()
            report.paint(painter, number)


class Report:
    """``sheet`` is the room within the margins, and defaults to that of the options' paper."""

    def __init__(self, result: Result, options: PageOptions, sheet: QRectF | None = None) -> None:
        room = page_layout(options.paper).paintRectPixels(DOTS_PER_INCH)
        self.sheet = sheet = sheet or QRectF(0, 0, room.width(), room.height())
        self._result, self._printed = result, iso_text(datetime.now().replace(second=0))
        self._extent = extent = Extent(result.schedule, options)
        body = sheet.adjusted(0, HEADING_HEIGHT, 0, -_FOOTER_HEIGHT)
        pages = list(gantt_pages(result, extent, options.gantt, body)) if options.chart else []
        if options.job_list:
            pages += job_pages(extent, body)
        if options.work_lists:
            pages += work_list_pages(extent, body, options.sheet_per_machine)
        if options.job_cards:
            pages += job_card_pages(extent, body)
        if options.with_graph:
            pages += graph_pages(still_graph(result.schedule, options.graph), body)
        overview = Page("Overview", partial(paint_overview, result, extent, options.gantt, body))
        self.pages = [overview, *pages] if options.overview or not pages else pages

    def paint(self, painter: QPainter, number: int) -> None:
        """The page with this number from 1."""
        page, only = self.pages[number - 1], self._extent.text
        paint_heading(painter, self._result, self.sheet.width())
        subject = f"{page.subject}  ·  Only {only}" if only else page.subject
        place = f"Printed {self._printed}  ·  Page {number} of {len(self.pages)}"
        _paint_footer(painter, self.sheet, subject, place)
        page.paint(painter)


def _paint_footer(painter: QPainter, sheet: QRectF, subject: str, page_number: str) -> None:
    painter.setFont(font(TEXT))
    painter.setPen(LIGHT.faint)
    subject = elided(QFontMetricsF(font(TEXT)), subject, sheet.width() - 280)
    painter.drawText(sheet, Align.AlignBottom | Align.AlignLeft, subject)
    painter.drawText(sheet, Align.AlignBottom | Align.AlignRight, page_number)
