"""A legend that flows over a few lines."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from jsgui.drawing.charts.chart import TEXT, elided, saved
from jsgui.drawing.charts.symbols import SWATCHES
from jsgui.drawing.theme import Theme, fill, font

LINE_HEIGHT = 17
_SWATCH = 11
_ROOM_FOR_MORE = 100


class LegendEntry(NamedTuple):
    name: str
    colour: int | None
    """``None`` for one of the ``SWATCHES``."""


class Legend:
    def __init__(self, entries: list[LegendEntry], width: float, most_lines: int) -> None:
        metrics = QFontMetricsF(font(TEXT))
        self._placed: list[tuple[QPointF, LegendEntry]] = []
        self._more: tuple[QPointF, str] | None = None
        x, line = 0.0, 0
        for number, entry in enumerate(entries):
            name = elided(metrics, entry.name, 180)
            needed = _SWATCH + 4 + metrics.horizontalAdvance(name)
            if x and x + needed > width and line + 1 < most_lines:
                x, line = 0.0, line + 1
            reserve = _ROOM_FOR_MORE if number + 1 < len(entries) else 0
            if line + 1 == most_lines and x + needed + reserve > width:
                self._more = QPointF(x, line * LINE_HEIGHT), f"and {len(entries) - number:,} more"
                break
            self._placed.append((QPointF(x, line * LINE_HEIGHT), entry._replace(name=name)))
            x += needed + 12
        self.height = (line + 1) * LINE_HEIGHT if entries else 0

    def paint(self, painter: QPainter, corner: QPointF, theme: Theme) -> None:
        with saved(painter):
            painter.translate(corner)
            painter.setFont(font(TEXT))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            for place, (name, colour) in self._placed:
                swatch = QRectF(place.x(), place.y() + 2, _SWATCH, _SWATCH)
                if colour is None:
                    with saved(painter):
                        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                        SWATCHES[name](painter, swatch, theme)
                else:
                    painter.fillRect(swatch, fill(colour))
                painter.setPen(theme.ink)
                painter.drawText(place + QPointF(_SWATCH + 4, 12), name)
            if self._more:
                painter.setPen(theme.faint)
                painter.drawText(self._more[0] + QPointF(0, 12), self._more[1])
