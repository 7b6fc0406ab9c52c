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
from jsgui.drawing.charts.raster import paint_raster
from jsgui.drawing.charts.viewport import Viewport, multiples, round_step
from jsgui.drawing.options import GraphOptions
from jsgui.drawing.theme import (
    GREY,
    Theme,
    faded,
    fill,
    font,
    ink_on,
    ramp_colours,
)
from jsgui.model.graph.machine_orders import NONE
from jsgui.model.graph.mixed_graph import Floats, Ints, MixedGraph
from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.instance import Instance
from jsgui.model.times import format_time
from jsgui.model.words import counted

MAX_DRAWN_VERTICES = 1200
MAX_DRAWN_EDGES = 5000
_MOST_LEVELS = 6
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
        self.graph = graph = schedule.graph if schedule else shop.graph
        self.schedule, self.options, self._on_paper = schedule, options, on_paper
        self._link_arcs = shop.plant.links() if shop.has_rules else np.zeros((0, 2), np.int64)
        self._by_colour = options.by_colour and schedule is not None
        if schedule is not None and options.by_colour:
            column = _colour_columns(schedule)
        else:
            column = _step_columns(graph, self._link_arcs)
        names = [job.name for job in shop.jobs]
        super().__init__(shop, names, graph.job, column + _INSET, column + 1 - _INSET)
        self.width += _INSET
        if schedule is None:
            self._colours = np.full(graph.vertex_count, GREY, np.uint32)
            self._widest = max(shop.machines, key=len, default="")[:5]
        else:
            self._colours = ramp_colours(schedule.ends / max(1, schedule.last_tick))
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
        by_step = "Step, counted on through links" if len(self._link_arcs) else "Step"
        return "Colour" if self._by_colour else by_step, [Tick(c - 0.5, str(c)) for c in columns]

    def caption(self, focus: Focus) -> str:
        """Which edges are drawn."""
        graph, edges = self.graph, self.options.edges
        if edges == "all" and graph.edge_count > MAX_DRAWN_EDGES:
            return f"{counted(graph.edge_count, 'edge')}: zoom in to see those in view"
        if (machine := self._lit_machine(focus)) is not None:
            size = len(graph.clique(machine))
            steps, pairs = counted(size, "operation"), counted(size * (size - 1) // 2, "edge")
            return f"{self.shop.machines[machine]}: a clique of {steps} and {pairs}"
        if edges == "all":
            arcs = counted(graph.arc_count + len(self._link_arcs), "arc")
            return f"{arcs} and all {counted(graph.edge_count, 'edge')}"
        return "Each machine's chosen order" if self.schedule else "Solve to choose an order"

    def key(self) -> str:
        """What the labels mean."""
        if self.schedule is None:
            return "A vertex shows its machine"
        return "A vertex shows its colour" if self.shop.unit_time else "A vertex shows its end time"

    def _lit_machine(self, focus: Focus) -> int | None:
        """Until one is pointed at, the machine with the most work shows its edges."""
        if focus.machine is None and self.options.edges == "focus":
            return self._busiest
        return focus.machine

    @cached_property
    def _busiest(self) -> int:
        return int((self.graph.machine_loads() * (np.diff(self.graph.clique_first) > 1)).argmax())

    def still_caption(self) -> str:
        """For a page or a picture, where nothing can be pointed at."""
        return f"{self.caption(NO_FOCUS)}. {self.key()}."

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
        if focus.job is not None:
            band = QRectF(view.plot.left(), view.y(focus.job), view.plot.width(), view.row_height)
            painter.fillRect(band, faded(theme.accent, 0.18))
        crowded = len(visible) > MAX_DRAWN_VERTICES and not self._on_paper
        if crowded or min(view.x_scale, view.row_height) < 5:
            if len(visible):
                paint_raster(self, painter, view, visible, self._colours)
        else:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_edges(painter, view, theme, visible, self._lit_machine(focus))
            self._paint_arcs(painter, view, theme, visible)
            self._paint_vertices(painter, view, theme, visible, self._lit_machine(focus))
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
        before = self.schedule.machine_predecessors
        later = np.flatnonzero(before != NONE)
        return np.column_stack([before[later], later])

    def _paint_edges(
        self, painter: QPainter, view: Viewport, theme: Theme, visible: Ints, machine: int | None
    ) -> None:
        graph = self.graph
        if self.options.edges == "order":
            arcs = self._order_arcs[np.isin(self._order_arcs, visible, kind="table").all(axis=1)]
            chosen = graph.machine[arcs[:, 0]] == machine
            paint_arrows(painter, self._links(view, arcs[~chosen]), faded(theme.accent, 0.4), 1)
            paint_arrows(painter, self._links(view, arcs[chosen]), theme.accent, 2)
            return
        if self.options.edges == "all":
            pool = np.arange(graph.vertex_count) if graph.edge_count <= MAX_DRAWN_EDGES else visible
            self._paint_cliques(painter, view, pool, faded(theme.faint, 0.22))
        if machine is not None:
            clique = graph.clique(machine)
            pool = clique if len(clique) <= 30 else np.intersect1d(clique, visible)[:40]
            self._paint_cliques(painter, view, pool, faded(theme.accent, 0.5))

    def _paint_cliques(self, painter: QPainter, view: Viewport, pool: Ints, colour: QColor) -> None:
        """Edges are bowed, so that those in one row or column do not hide each other."""
        machines = self.graph.machine[pool]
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
        job = self.graph.job
        shown = np.bincount(visible, minlength=len(job)) > 0
        sources = np.flatnonzero((shown[:-1] | shown[1:]) & (job[:-1] == job[1:]))
        paint_arrows(
            painter, self._links(view, np.column_stack([sources, sources + 1])), theme.ink, 1
        )
        links = self._link_arcs[shown[self._link_arcs].any(axis=1)]
        paint_arrows(painter, self._links(view, links), theme.ink, 1.6)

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
            colour, its_machine = int(self._colours[vertex]), self.graph.machine[vertex]
            painter.setPen(marked if its_machine == machine else plain)
            painter.setBrush(fill(colour))
            painter.drawRoundedRect(box, box.height() / 2, box.height() / 2)
            if size:
                if self.schedule is None:
                    label = self.shop.steps[vertex].machine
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
    if options.edges == "focus" or schedule.graph.edge_count > MAX_DRAWN_EDGES:
        options = replace(options, edges="order")
    return GraphChart(schedule.instance, schedule, options, on_paper=True)


def _step_columns(graph: MixedGraph, links: Ints) -> Floats:
    """A job that is linked after others starts to the right of them."""
    steps, offsets = graph.steps(), np.zeros(graph.job_count, np.int64)
    sources, targets = links.T
    for _ in range(_MOST_LEVELS * bool(len(links))):
        needed = offsets[graph.job[sources]] + steps[sources] + 1 - steps[targets]
        np.maximum.at(
            offsets, graph.job[targets], needed * (graph.job[sources] != graph.job[targets])
        )
    return (steps + offsets[graph.job]).astype(np.float64)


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
