"""The mixed graph: a row of vertices for each job, arcs along it, and cliques across the rows."""

from dataclasses import replace
from functools import cached_property

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPainterPath, QPen

from jsgui.drawing.charts.chart import (
    NO_FOCUS,
    TEXT,
    Align,
    Chart,
    Focus,
    Tick,
    elided,
    paint_arrows,
)
from jsgui.drawing.charts.viewport import Viewport, multiples, round_step
from jsgui.drawing.options import GraphOptions
from jsgui.drawing.theme import Theme, category_colours, faded, fill, font, ink_on, ramp_colours
from jsgui.model.graph.machine_orders import NONE, machine_predecessors
from jsgui.model.graph.mixed_graph import Floats, Ints
from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.instance import Instance
from jsgui.model.times import format_time
from jsgui.model.words import counted

MAX_DRAWN_VERTICES = 1200
MAX_DRAWN_EDGES = 5000
_UNCOLOURED = 0xFFC9D1DA
_INSET = 0.13


class GraphChart(Chart):
    """With a schedule, a vertex shows its colour, or with real durations the last of its run of
    colours, which is its end time. With none it shows its machine."""

    min_row_height = 19.0
    max_row_height = 52.0
    bar_share = 0.74

    def __init__(
        self,
        shop: Instance,
        schedule: Schedule | None,
        options: GraphOptions,
        on_paper: bool = False,
    ) -> None:
        graph = shop.graph
        self.schedule, self.options, self._on_paper = schedule, options, on_paper
        self._by_colour = options.by_colour and schedule is not None
        if schedule is not None and options.by_colour:
            column = _colour_columns(schedule)
        else:
            column = graph.steps().astype(np.float64)
        names = [job.name for job in shop.jobs]
        super().__init__(shop, names, graph.job, column + _INSET, column + 1 - _INSET)
        self.width += _INSET
        if schedule is None:
            self._colours = np.full(graph.vertex_count, _UNCOLOURED, np.uint32)
            self._widest = max(shop.machines, key=len, default="")[:5]
        else:
            self._colours = (
                category_colours(schedule.starts)
                if shop.unit_time
                else ramp_colours(schedule.ends / max(1, schedule.last_tick))
            )
            whole, decimals = len(str(int(schedule.makespan))), len(str(shop.ticks_per_unit)) - 1
            self._widest = "0" * whole + ("." + "0" * decimals if decimals else "")
        label = QFontMetricsF(font(7)).horizontalAdvance(self._widest)
        self.min_x_scale = max(17.0, (label + 1) / (1 - 2 * _INSET))

    def axis(self, view: Viewport) -> tuple[str, list[Tick]]:
        if self._by_colour and not self.shop.unit_time:
            return "Earlier to later colours", []
        step = round_step((7 * len(str(int(self.width))) + 4) / view.x_scale)
        window = view.window
        columns = multiples(step, max(1, window.left()), min(self.width + 0.5, window.right() + 1))
        return "Colour" if self._by_colour else "Step", [Tick(c - 0.5, str(c)) for c in columns]

    def caption(self, focus: Focus) -> str:
        """Which edges are drawn."""
        graph, edges = self.shop.graph, self.options.edges
        if edges == "all" and graph.edge_count > MAX_DRAWN_EDGES:
            return f"{counted(graph.edge_count, 'edge')}: zoom in to see those in view"
        if focus.machine is not None:
            size = len(graph.clique(focus.machine))
            steps, pairs = counted(size, "operation"), counted(size * (size - 1) // 2, "edge")
            return f"{self.shop.machines[focus.machine]}: a clique of {steps} and {pairs}"
        if edges == "all":
            return f"{counted(graph.arc_count, 'arc')} and all {counted(graph.edge_count, 'edge')}"
        if edges == "order":
            return "Each machine's chosen order" if self.schedule else "Solve to choose an order"
        return "Point at a vertex to see its machine's clique"

    def still_caption(self) -> str:
        """For a page or a picture, where nothing can be pointed at."""
        shown = "its colour" if self.shop.unit_time else "its end time"
        return f"{self.caption(NO_FOCUS)}. A vertex shows {shown}."

    def shapes(self, view: Viewport, vertices: Ints) -> list[QRectF]:
        """Discs where there is room, stretched as far as the labels need."""
        boxes = super().shapes(view, vertices)
        if boxes:
            height = min(boxes[0].height(), boxes[0].width(), 28)
            wanted = max(height, 7 * len(self._widest) + 9)
            dx = max(0.0, boxes[0].width() - wanted) / 2
            dy = (boxes[0].height() - height) / 2
            for box in boxes:
                box.adjust(dx, dy, -dx, -dy)
        return boxes

    def paint_plot(self, painter: QPainter, view: Viewport, theme: Theme, focus: Focus) -> None:
        visible = self.visible(view)
        crowded = len(visible) > MAX_DRAWN_VERTICES and not self._on_paper
        if crowded or min(view.x_scale, view.row_height) < 5:
            if len(visible):
                self.paint_raster(painter, view, visible, self._colours)
        else:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_edges(painter, view, theme, visible, focus.machine)
            self._paint_arcs(painter, view, theme, visible)
            self._paint_vertices(painter, view, theme, visible, focus.machine)
        if focus.vertex is not None:
            ring = self.shape(view, focus.vertex).adjusted(-2, -2, 2, 2)
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(QPen(theme.ink, 2.5))
            painter.drawRoundedRect(ring, ring.height() / 2, ring.height() / 2)

    @cached_property
    def _order_arcs(self) -> Ints:
        """Pairs of vertices that follow each other on a machine."""
        if self.schedule is None:
            return np.zeros((0, 2), np.int64)
        before = machine_predecessors(self.shop.graph, self.schedule.starts)
        later = np.flatnonzero(before != NONE)
        return np.column_stack([before[later], later])

    def _paint_edges(
        self, painter: QPainter, view: Viewport, theme: Theme, visible: Ints, machine: int | None
    ) -> None:
        graph = self.shop.graph
        if self.options.edges == "order":
            arcs = self._order_arcs[np.isin(self._order_arcs, visible).all(axis=1)]
            chosen = graph.machine[arcs[:, 0]] == machine
            paint_arrows(painter, self._links(view, arcs[~chosen]), faded(theme.accent, 0.4), 1)
            paint_arrows(painter, self._links(view, arcs[chosen]), theme.accent, 2)
            return
        if self.options.edges == "all":
            pool = np.arange(graph.vertex_count) if graph.edge_count <= MAX_DRAWN_EDGES else visible
            self._paint_cliques(painter, view, pool, faded(theme.faint, 0.22))
        if machine is not None:
            clique = graph.clique(machine)
            pool = clique if len(clique) <= 30 else np.intersect1d(clique, visible)
            self._paint_cliques(painter, view, pool, faded(theme.accent, 0.6))

    def _paint_cliques(self, painter: QPainter, view: Viewport, pool: Ints, colour: QColor) -> None:
        """Edges are bowed, so that those in one row or column do not hide each other."""
        machines = self.shop.graph.machine[pool]
        sizes = np.bincount(machines)
        if (sizes * (sizes - 1) // 2).sum() > MAX_DRAWN_EDGES:
            return
        painter.setPen(QPen(colour, 1))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for machine in np.flatnonzero(sizes > 1).tolist():
            centres = [box.center() for box in self.shapes(view, pool[machines == machine])]
            for number, a in enumerate(centres):
                for b in centres[:number]:
                    path = QPainterPath(a)
                    path.quadTo((a + b) / 2 + QPointF(a.y() - b.y(), b.x() - a.x()) * 0.12, b)
                    painter.drawPath(path)

    def _paint_arcs(self, painter: QPainter, view: Viewport, theme: Theme, visible: Ints) -> None:
        job = self.shop.graph.job
        sources = np.union1d(visible, visible - 1)
        sources = sources[(sources >= 0) & (sources < len(job) - 1)]
        sources = sources[job[sources] == job[sources + 1]]
        paint_arrows(
            painter, self._links(view, np.column_stack([sources, sources + 1])), theme.ink, 1
        )

    def _links(self, view: Viewport, pairs: Ints) -> list[QLineF]:
        """Lines from the rim of one vertex to the rim of another."""
        lines = []
        for a, b in zip(
            self.shapes(view, pairs[:, 0]), self.shapes(view, pairs[:, 1]), strict=True
        ):
            line = QLineF(a.center(), b.center())
            rim = 0.5 / np.hypot(line.dx() / a.width(), line.dy() / a.height())
            lines.append(QLineF(line.pointAt(rim), line.pointAt(1 - rim)))
        return lines

    def _paint_vertices(
        self, painter: QPainter, view: Viewport, theme: Theme, visible: Ints, machine: int | None
    ) -> None:
        boxes = self.shapes(view, visible)
        size = self._label_size(boxes[0]) if boxes else 0
        painter.setFont(font(size or TEXT))
        metrics = QFontMetricsF(painter.font())
        plain, marked = QPen(theme.faint, 0.6), QPen(theme.accent, 2.2)
        for vertex, box in zip(visible.tolist(), boxes, strict=True):
            colour, its_machine = int(self._colours[vertex]), self.shop.graph.machine[vertex]
            painter.setPen(marked if its_machine == machine else plain)
            painter.setBrush(fill(colour))
            painter.drawRoundedRect(box, box.height() / 2, box.height() / 2)
            if size:
                if self.schedule is None:
                    label = self.shop.machines[its_machine]
                    label = label if len(label) <= 5 else label[:4].rstrip() + "."
                    label = elided(metrics, label, box.width() + 2)
                else:
                    label = format_time(self.shop.time(self.schedule.ends[vertex]))
                painter.setPen(ink_on(colour))
                painter.drawText(box, Align.AlignCenter | Qt.TextFlag.TextDontClip, label)

    def _label_size(self, box: QRectF) -> int:
        """The largest legible font in which every label fits, or 0."""
        for size in range(min(TEXT, int(box.height()) - 1), 6, -1):
            if QFontMetricsF(font(size)).horizontalAdvance(self._widest) <= box.width() - 0.5:
                return size
        return 0


def still_graph(schedule: Schedule, options: GraphOptions) -> GraphChart:
    """With no pointer to pick a clique, the machines' orders stand in for the edges."""
    if options.edges == "focus" or schedule.instance.graph.edge_count > MAX_DRAWN_EDGES:
        options = replace(options, edges="order")
    return GraphChart(schedule.instance, schedule, options, on_paper=True)


def _colour_columns(schedule: Schedule) -> Floats:
    """A vertex's colour, from 0. Real times are scaled, and spread so that no vertices overlap."""
    graph = schedule.instance.graph
    if schedule.instance.unit_time:
        return schedule.starts.astype(np.float64)
    steps = graph.steps()
    ideal = schedule.ends / max(1, schedule.last_tick) * 1.6 * (steps.max(initial=0) + 1)
    # A running maximum within each job, which the large offset restarts at every job.
    offset = graph.job * 4.0 * (steps.max(initial=0) + 1)
    columns: Floats = np.maximum.accumulate(ideal - steps + offset) - offset + steps
    return columns - float(columns.min(initial=np.inf))
