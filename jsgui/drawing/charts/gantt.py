"""The Gantt chart."""

from functools import cached_property
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF

from jsgui.drawing.charts.chart import NO_FOCUS, Align, Chart, Focus, Tick, saved
from jsgui.drawing.charts.dated_axis import dated_axis
from jsgui.drawing.charts.labels import Labels, labels_of
from jsgui.drawing.charts.legend import LegendEntry
from jsgui.drawing.charts.marks import Marks
from jsgui.drawing.charts.viewport import Viewport, multiples, round_step
from jsgui.drawing.options import GanttOptions
from jsgui.drawing.theme import Colours, Theme, category_colours, faded, fill, ink_on
from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.plan.explanations import Explanations
from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.instance import Instance
from jsgui.model.times import format_time

MAX_DRAWN_BARS = 700
"""On screen, more bars than this are painted as one image."""
MIN_LABEL_WIDTH = 11
DUE_DATE_REACH = 1.3
"""The chart grows to show due dates up to this many times the makespan."""


class GanttChart(Chart):
    """``on_paper`` keeps every bar a vector, and writes its times in it where they fit.

    Only a ``proved`` number of colours is called χ.
    """

    def __init__(
        self,
        schedule: Schedule,
        options: GanttOptions,
        on_paper: bool = False,
        present: Instance | None = None,
        proved: bool = False,
    ) -> None:
        shop, graph = schedule.instance, schedule.instance.graph
        jobs = [job.name for job in shop.jobs]
        super().__init__(
            shop,
            jobs if options.by_job else shop.machines,
            graph.job if options.by_job else graph.machine,
            schedule.starts.astype(np.float64),
            schedule.ends.astype(np.float64),
        )
        self.schedule, self.options, self._on_paper = schedule, options, on_paper
        self._proved, self.x_per_unit = proved, shop.ticks_per_unit
        names = shop.machines if options.by_job else tuple(jobs)
        # Pages are painted on a worker's thread, which must not share font metrics with the screen.
        self.labels = Labels(names) if on_paper else labels_of(names)
        self._label_of = graph.machine if options.by_job else graph.job
        self._by_class = options.by_colour and shop.unit_time
        self._category = schedule.starts if self._by_class else graph.job
        self._colours = self._colours_of(self._category)
        self.marks = Marks(self, schedule, options.by_job, present or shop)
        dues = self.marks.dues
        near = dues[dues <= DUE_DATE_REACH * self.width]
        self.width = max(self.width, 1.01 * float(near.max(initial=0)))

    def _colours_of(self, numbers: Ints) -> Colours:
        return category_colours(numbers if self._by_class else self.shop.job_colours[numbers])

    @cached_property
    def critical(self) -> Ints:
        path = Explanations(self.schedule).critical_path()
        return np.array(path, dtype=np.int64)

    def legend(self, view: Viewport | None = None) -> list[LegendEntry]:
        """For the whole chart, or for what ``view`` shows of it."""
        numbers = np.unique(self._category[self.visible(view)] if view else self._category)
        entries = [
            LegendEntry(f"Colour {n + 1}" if self._by_class else self.shop.jobs[n].name, colour)
            for n, colour in zip(numbers.tolist(), self._colours_of(numbers).tolist(), strict=True)
        ]
        symbols = ["Critical path"] * self.options.critical_path + self.marks.symbols()
        return [LegendEntry(name, None) for name in symbols] + entries

    def legible_scale(self, row_height: float) -> float:
        """Dots per tick at which three bars in four hold a label, if only a short one."""
        durations = self.shop.graph.duration
        if not durations.any():
            return 0.0
        label = min(30.0, max(map(self.labels.width, sorted(self.labels.names, key=len)[-5:])))
        needed = 16.0 if label + 2 <= row_height * self.bar_share else label + 3
        return needed / float(np.percentile(durations[durations > 0], 25))

    def axis(self, view: Viewport) -> tuple[str, list[Tick]]:
        shop, window, last = self.shop, view.window, self.schedule.last_tick
        if shop.clock:
            return dated_axis(shop.clock, shop.ticks_per_unit, view)
        widest = len(format_time(shop.time(int(window.right()) | 1)))
        if shop.unit_time:
            step = round_step((7 * widest + 6) / view.x_scale)
            colours = multiples(step, max(1, window.left()), min(last, window.right() + 1))
            count = f"χ = {last}" if self._proved else f"{last} used"
            return f"Colour ({count})", [Tick(c - 0.5, str(c)) for c in colours]
        step = round_step((7 * widest + 28) / view.x_scale)
        ticks = multiples(step, window.left(), window.right())
        title = f"Time ({shop.time_unit})" if shop.time_unit else "Time"
        return title, [Tick(tick, format_time(shop.time(tick))) for tick in ticks]

    def paint_plot(self, painter: QPainter, view: Viewport, theme: Theme, focus: Focus) -> None:
        self._paint_grid(painter, view, theme)
        self.marks.paint_under(painter, view, theme)
        graph, visible = self.shop.graph, self.visible(view)
        critical = visible[np.isin(visible, self.critical)] if self.options.critical_path else None
        if focus.job is None:
            lit = graph.machine[visible] == focus.machine
        else:
            lit = graph.job[visible] == focus.job
        if focus == NO_FOCUS and critical is None:
            self._paint_bars(painter, view, theme, visible)
        else:
            if critical is not None:
                lit |= np.isin(visible, critical)
            with saved(painter):
                painter.setOpacity(0.4)
                self._paint_bars(painter, view, theme, visible[~lit], dimmed=True)
            self._paint_bars(painter, view, theme, visible[lit])
        self.marks.paint_over(painter, view, theme, focus, visible)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if focus.job is not None and not self.options.by_job:
            self._paint_route(painter, view, theme, focus.job)
        if critical is not None:
            wide = (self.right[critical] - self.left[critical]) * view.x_scale >= 1
            painter.setPen(QPen(theme.alarm, 2))
            painter.drawRects(self.shapes(view, critical[wide]))
        if focus.vertex is not None:
            painter.setPen(QPen(theme.ink, 2.5))
            painter.drawRect(self.shape(view, focus.vertex).adjusted(-1, -1, 1, 1))

    def _paint_grid(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        top, bottom = view.plot.top(), view.plot.bottom()
        shift = 0.5 if self.shop.unit_time else 0.0
        for position, _, major in self.axis(view)[1]:
            x = view.x(position + shift)
            painter.setPen(QPen(theme.faint if major else theme.grid, 1))
            painter.drawLine(QLineF(x, top, x, bottom))
        end = view.x(float(self.schedule.last_tick))
        if end <= view.plot.right() + 1:
            painter.setPen(QPen(theme.faint, 1, Qt.PenStyle.DashLine))
            painter.drawLine(QLineF(end, top, end, bottom))

    def _paint_bars(
        self, painter: QPainter, view: Viewport, theme: Theme, bars: Ints, dimmed: bool = False
    ) -> None:
        widths = (self.right[bars] - self.left[bars]) * view.x_scale
        if len(bars) > MAX_DRAWN_BARS and not self._on_paper:
            self.paint_raster(painter, view, bars, self._colours)
        else:
            solid = bars[widths > 0]
            outline, bare = QPen(theme.paper, 0.8), QPen(Qt.PenStyle.NoPen)
            for box, colour in zip(
                self.shapes(view, solid), self._colours[solid].tolist(), strict=True
            ):
                painter.setPen(outline if box.width() > 3 else bare)
                painter.setBrush(fill(colour))
                painter.drawRect(box)
            self._paint_instants(painter, view, theme, bars[widths == 0])
        if view.row_height * self.bar_share >= 9:
            with saved(painter):
                painter.setOpacity(0.7 if dimmed else 1.0)
                self._paint_labels(painter, view, bars[widths >= MIN_LABEL_WIDTH], theme, dimmed)

    def _paint_instants(self, painter: QPainter, view: Viewport, theme: Theme, bars: Ints) -> None:
        """An operation of length 0 is a small diamond on the upper edge of its row."""
        painter.setPen(QPen(theme.ink, 0.8))
        for box, colour in zip(self.shapes(view, bars), self._colours[bars].tolist(), strict=True):
            corners = (QPointF(-4, 0), QPointF(0, -4), QPointF(4, 0), QPointF(0, 4))
            painter.setBrush(fill(colour))
            painter.drawPolygon(QPolygonF([box.topLeft() + corner for corner in corners]))

    def _paint_labels(
        self, painter: QPainter, view: Viewport, bars: Ints, theme: Theme, dimmed: bool
    ) -> None:
        for vertex, shape in zip(bars.tolist(), self.shapes(view, bars), strict=True):
            box = shape.intersected(view.plot) if shape.width() > 40 else shape
            number, room = int(self._label_of[vertex]), box.width() - 2
            name, tall = self.labels.names[number], box.height() >= 26
            text = self.labels.fitted(number, room, tall)
            painter.setPen(theme.ink if dimmed else ink_on(int(self._colours[vertex])))
            if self._on_paper and text.split() != name.split() and box.height() > box.width():
                with saved(painter):
                    painter.translate(box.center())
                    painter.rotate(-90)
                    text = self.labels.fitted(number, box.height() - 2, room >= 26)
                    painter.drawText(QRectF(-100, -20, 200, 40), Align.AlignCenter, text)
            elif text:
                if self._on_paper and box.height() >= 13 * (text.count("\n") + 2):
                    text = f"{text}\n{self._times(vertex, room)}".rstrip()
                painter.drawText(box, Align.AlignCenter | Qt.TextFlag.TextDontClip, text)

    def _times(self, vertex: int, room: float) -> str:
        shop, start, end = self.shop, self.schedule.starts[vertex], self.schedule.ends[vertex]
        times = shop.when(shop.time(start)), shop.when(shop.time(end), end=True)
        text = "–".join(time.rpartition(" ")[2] for time in times)  # The axis gives the day.
        return text if not self.shop.unit_time and self.labels.width(text) <= room else ""

    def _paint_route(self, painter: QPainter, view: Viewport, theme: Theme, job: int) -> None:
        first = self.shop.graph.first
        boxes = self.shapes(view, np.arange(first[job], first[job + 1]))
        links = [
            QLineF(a.right(), a.center().y(), b.left(), b.center().y()) for a, b in pairwise(boxes)
        ]
        with saved(painter):
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, len(links) < 60)
            painter.setPen(QPen(faded(theme.ink, 0.75), 1))
            painter.drawLines(links)
