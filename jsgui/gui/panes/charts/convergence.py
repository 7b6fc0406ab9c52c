"""How a run converges: its current and best values, its bound and its temperature."""

import html
import math
from collections.abc import Sequence
from itertools import chain

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QVBoxLayout, QWidget

from jsgui.drawing.theme import category_colours, fill
from jsgui.gui.appearance.widgets import current_theme
from jsgui.gui.controllers.solving import Solving
from jsgui.gui.document import Document
from jsgui.model.graph.mixed_graph import Floats
from jsgui.model.plan.result import Result, Sample

_TEMPERATURE = QColor("#d9730d")
_DASHES = (
    Qt.PenStyle.SolidLine,
    Qt.PenStyle.DashLine,
    Qt.PenStyle.DotLine,
    Qt.PenStyle.DashDotLine,
)
_RUSH = 0.02
"""Of a run's time."""
_MOST_CLIPPED = 0.3
"""A current value that is off the plot more often would show only as spikes."""


class _ValueAxis(pg.AxisItem):  # type: ignore[misc]
    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        decimals = max(0, math.ceil(-math.log10(spacing)))
        return [f"{value:,.{decimals}f}" for value in values]


class ConvergencePlot(QWidget):
    def __init__(self, document: Document, solving: Solving) -> None:
        super().__init__()
        self._document, self._solving = document, solving
        self._widget = pg.PlotWidget(enableMenu=False, axisItems={"left": _ValueAxis("left")})
        self._plot = plot = self._widget.getPlotItem()
        plot.hideButtons()
        plot.setMouseEnabled(False, False)
        plot.layout.setContentsMargins(2, 24, 4, 2)
        for side in ("left", "bottom", "right"):
            plot.getAxis(side).enableAutoSIPrefix(False)

        # The temperature has a scale of its own, in a second view laid over the first.
        self._heat = pg.ViewBox(enableMenu=False, enableMouse=False)
        plot.scene().addItem(self._heat)
        plot.getAxis("right").linkToView(self._heat)
        self._heat.setXLink(plot)
        plot.vb.sigResized.connect(lambda box: self._heat.setGeometry(box.sceneBoundingRect()))

        self.curves = {name: pg.PlotDataItem(connect="finite") for name in Sample._fields[1:]}
        self._legend = pg.LegendItem(colCount=4, offset=(50, 1), verSpacing=-8)
        self._legend.setParentItem(plot)
        self._legend.layout.setContentsMargins(0, 0, 0, 0)
        for name, curve in self.curves.items():
            (self._heat if name == "temperature" else plot).addItem(curve)
        self._hint = pg.LabelItem("Press Solve (F5) to watch the search converge.")
        self._hint.setParentItem(plot)
        self._hint.anchor((0.5, 0.5), (0.5, 0.5))

        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._widget)
        self.setMinimumHeight(110)
        self._named: list[str] = []
        self.overlays: dict[str, pg.PlotDataItem] = {}
        self._apply_theme()
        for signal in (solving.progressed, solving.task.busy_changed, document.schedule_changed):
            signal.connect(self._show_soon)
        document.compared_changed.connect(self._overlay)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._apply_theme()

    def _apply_theme(self) -> None:
        theme = current_theme()
        self._widget.setBackground(theme.paper)
        pens = {
            "current": pg.mkPen(theme.faint),
            "best": pg.mkPen(theme.accent, width=2),
            "bound": pg.mkPen(theme.ink, style=Qt.PenStyle.DashLine),
            "temperature": pg.mkPen(_TEMPERATURE, style=Qt.PenStyle.DotLine, width=2),
        }
        for name, pen in pens.items():
            self.curves[name].setPen(pen)
        for side, title in (("left", "Makespan"), ("bottom", "Seconds"), ("right", "Temperature")):
            axis = self._plot.getAxis(side)
            axis.setLabel(title)
            axis.setPen(theme.faint)
            axis.setTextPen(theme.faint)
        self._legend.setLabelTextColor(theme.ink)
        self._hint.setText(self._hint.text, color=theme.faint)
        self._overlay()

    def _samples(self) -> Sequence[Sample]:
        if self._solving.running:
            return self._solving.samples
        run = self._shown_run()
        return run.history if run and not self._document.compared else ()

    def _shown_run(self) -> Result | None:
        """A plan that was changed by hand has no history, so the last run's stays."""
        plan, runs = self._document.plan, self._document.runs
        return runs[-1] if plan and runs and not plan.history else plan

    def _overlay(self) -> None:
        """Each compared run's best value, told apart by colour and by dashes."""
        for curve in self.overlays.values():
            self._plot.removeItem(curve)
        self.overlays = {}
        for number, run in enumerate(self._document.runs):
            if any(run is other for other in self._document.compared):
                table, turn = _table(run.history), len(self.overlays)
                colour = fill(int(category_colours(np.array([turn]))[0]))
                pen = pg.mkPen(colour, width=2, style=_DASHES[turn % len(_DASHES)])
                curve = self._plot.plot(table[:, 0], table[:, 2], pen=pen, connect="finite")
                self.overlays[f"#{number + 1} {html.escape(run.solver)}"] = curve
        self._named = []
        self._legend.clear()
        self._show_soon()

    def _name_axis(self) -> None:
        runs = self._document.compared or filter(None, [self._shown_run()])
        objectives = (
            {self._solving.objective} if self._solving.running else {r.objective for r in runs}
        )
        title = objectives.pop().capitalize() if len(objectives) == 1 else "Value"
        if title != (axis := self._plot.getAxis("left")).labelText:
            axis.setLabel(title)

    def _frame(self, tables: list[Floats]) -> tuple[float, float]:
        """Around the best values once the first rush is over, so that they do not look flat."""
        settled = [t[t[:, 0] >= _RUSH * t[-1, 0]] for t in tables if len(t)]
        values = np.concatenate([np.zeros(0), *(t[:, 2] for t in settled)])
        values = values[np.isfinite(values)]
        if not len(values):
            return 0.0, 1.0
        low, high, late = values.min(), values.max(), settled[0][len(settled[0]) // 2 :]
        currents, bound = late[np.isfinite(late[:, 1]), 1], np.nan_to_num(late[-1, 3], nan=-np.inf)
        span = max(high - low, 0.02 * abs(low), 1e-3)
        high = max(high, min(np.median(currents), high + 2 * span)) if len(currents) else high
        low = bound if low - 2 * span <= bound < low else low
        return low - 0.15 * span, high + 0.3 * span

    def _show_soon(self) -> None:
        self._document.in_turn(self._show)

    def _show(self) -> None:
        table = _table(self._samples())
        low, high = self._frame([table, *(_table(run.history) for run in self._document.compared)])
        self._plot.setYRange(low, high, padding=0.05)
        currents, known = table[:, 1], []
        cooling = np.isfinite(table[:, 4]).any()  # It then comes down into the plot, and stays.
        if not cooling and (currents > high).sum() > _MOST_CLIPPED * np.isfinite(currents).sum():
            currents[:] = np.nan
        for values, (name, curve) in zip(table.T[1:], self.curves.items(), strict=True):
            finite = np.isfinite(values)
            curve.setData(table[finite, 0], values[finite])
            if finite.any() and (name != "bound" or values[finite].max() >= low):
                known.append(name)
        known += self.overlays
        if known != self._named:
            self._named = known
            self._legend.clear()
            for name in known:
                curve = (self.curves | self.overlays)[name]
                self._legend.addItem(curve, "lower bound" if name == "bound" else name)
        self._name_axis()
        self._hint.setVisible(not known and not self._solving.running)
        for side in ("left", "bottom"):
            self._plot.showAxis(side, bool(known))
        self._plot.showAxis("right", "temperature" in known)


def _table(samples: Sequence[Sample]) -> Floats:
    table = np.fromiter(chain.from_iterable(samples), float).reshape(-1, len(Sample._fields))
    if len(table) == 1:  # A run that ended at once is still a line.
        table = np.vstack([table, table])
        table[0, 0] = 0
    return table
