"""The Gantt chart on screen."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from jsgui.drawing.chart import AXIS_HEIGHT
from jsgui.drawing.gantt import GanttChart
from jsgui.drawing.legend import Legend, LegendEntry
from jsgui.drawing.options import GanttOptions
from jsgui.drawing.theme import faded, font
from jsgui.drawing.viewport import Viewport
from jsgui.gui.document import Document
from jsgui.gui.look import theme_of
from jsgui.gui.views.canvas import Canvas
from jsgui.model.schedule import Schedule

OUT_OF_DATE = "Out of date: the shop has changed. Press Solve (F5)."


class GanttView(Canvas):
    empty_text = "No schedule yet. Press Solve (F5)."

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.options = GanttOptions()
        self._entries: list[LegendEntry] = []
        self._legend: tuple[int, Legend] | None = None
        self.setAccessibleName("Gantt chart")

    def set_options(self, **changes: bool) -> None:
        self.options = replace(self.options, **changes)
        self.rebuild()

    def shown_schedule(self) -> Schedule | None:
        return self.document.schedule

    def build_chart(self) -> GanttChart | None:
        schedule = self.shown_schedule()
        chart = GanttChart(schedule, self.options) if schedule else None
        self._entries, self._legend = chart.legend() if chart else [], None
        return chart

    def footer_height(self) -> float:
        return self._current_legend().height + 4

    def paint_extras(self, painter: QPainter, view: Viewport) -> None:
        theme = theme_of(self)
        corner = QPointF(10, view.plot.bottom() + AXIS_HEIGHT)
        self._current_legend().paint(painter, corner, theme)
        if self.document.out_of_date:
            painter.fillRect(self.viewport().rect(), faded(theme.paper, 0.55))
            banner = QRectF(0, 0, self.viewport().width(), 26)
            painter.fillRect(banner, theme.alarm)
            painter.setPen(theme.paper)
            painter.setFont(font(12, bold=True))
            painter.drawText(banner, Qt.AlignmentFlag.AlignCenter, OUT_OF_DATE)

    def _current_legend(self) -> Legend:
        # By the widget's width, which a scroll bar does not change: else each could move the other.
        width = self.width() - 30
        if self._legend is None or self._legend[0] != width:
            self._legend = width, Legend(self._entries, width, most_lines=2)
        return self._legend[1]
