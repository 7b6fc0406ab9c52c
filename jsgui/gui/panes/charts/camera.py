"""Which part of a chart a canvas shows."""

from PySide6.QtCore import QPointF, QRectF

from jsgui.drawing.charts.chart import Chart
from jsgui.drawing.charts.viewport import Viewport
from jsgui.model.graph.mixed_graph import Ints

_MAX_PIXELS_PER_UNIT = 160.0
_MAX_ROW_ZOOM = 2.0


class Camera:
    """Until the user zooms, it shows as much of the chart as stays legible, whatever its size."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._corner = QPointF()
        self._x_scale: float | None = None
        self._row_height: float | None = None

    def fit(self) -> None:
        """Show everything, however small that makes it."""
        self._x_scale = self._row_height = 0.0

    def rescale(self, factor: float) -> None:
        """Show the same part of a chart whose x has been multiplied."""
        self._corner.setX(self._corner.x() * factor)
        self._x_scale = self._x_scale and self._x_scale / factor

    def view(self, chart: Chart, area: QRectF) -> Viewport:
        rows = max(1, len(chart.row_names))
        x_fit = area.width() / chart.width
        row_fit = min(area.height() / rows, chart.max_row_height)
        x_scale = chart.min_x_scale if self._x_scale is None else self._x_scale
        row_height = chart.min_row_height if self._row_height is None else self._row_height
        x_scale = max(x_fit, min(x_scale, _MAX_PIXELS_PER_UNIT))
        row_height = max(row_fit, min(row_height, _MAX_ROW_ZOOM * chart.max_row_height))

        plot = QRectF(area.left(), area.top(), area.width(), min(area.height(), rows * row_height))
        width, height = plot.width() / x_scale, plot.height() / row_height
        left = max(0.0, min(self._corner.x(), chart.width - width))
        top = max(0.0, min(self._corner.y(), rows - height))
        return Viewport(plot, QRectF(left, top, width, height))

    def zoom(self, view: Viewport, around: QPointF, along_x: float, along_y: float) -> None:
        """The chart's point under the pixel ``around`` stays where it is."""
        anchor, offset = view.from_pixels(around), around - view.plot.topLeft()
        self._x_scale = min(view.x_scale * along_x, max(view.x_scale, _MAX_PIXELS_PER_UNIT))
        if along_y != 1:
            self._row_height = view.row_height * along_y
        self._corner = anchor - QPointF(
            offset.x() / self._x_scale, offset.y() / (view.row_height * along_y)
        )

    def pan(self, view: Viewport, pixels: QPointF) -> None:
        self._corner = view.from_pixels(view.plot.topLeft() - pixels)

    def reveal(self, chart: Chart, view: Viewport, vertices: Ints) -> None:
        """If none is in view, bring the first to the middle along each axis on which it is out."""
        window = view.window
        left, right, rows = chart.left[vertices], chart.right[vertices], chart.row[vertices] + 0.5
        along = (right >= window.left()) & (left <= window.right())
        across = (window.top() <= rows) & (rows <= window.bottom())
        self._corner = window.topLeft()
        if len(vertices) and not (along & across).any():
            first = int(along.argmax() if along.any() else left.argmin())
            if not along[first]:
                self._corner.setX(float(left[first] + right[first] - window.width()) / 2)
            if not across[first]:
                self._corner.setY(float(rows[first]) - window.height() / 2)

    def frame(self, view: Viewport, left: float, right: float) -> None:
        """Fill most of the width with a span that takes little of it."""
        if 0 < (span := right - left) < view.window.width() / 3:
            self._x_scale = min(view.plot.width() / (1.5 * span), _MAX_PIXELS_PER_UNIT)
            width = view.plot.width() / self._x_scale
            self._corner = QPointF((left + right - width) / 2, view.window.top())
