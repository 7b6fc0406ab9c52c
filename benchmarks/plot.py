"""The plot of gap against time."""

import os
from pathlib import Path

_STYLES = (("#c62828", "t"), ("#d9730d", "s"), ("#0b63ce", "o"))


def plot_gaps(curves: dict[str, list[tuple[float, float]]], path: Path) -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    import pyqtgraph as pg

    pg.mkQApp()
    pg.setConfigOptions(background="white", foreground="black", antialias=True)
    widget = pg.PlotWidget(labels={"left": "Mean gap to the best known, %", "bottom": "Seconds"})
    widget.resize(760, 420)
    widget.addLegend(offset=(-10, 10))
    widget.showGrid(x=True, y=True, alpha=0.2)
    for (name, points), (colour, symbol) in zip(curves.items(), _STYLES, strict=True):
        seconds, gaps = [point[0] for point in points], [point[1] for point in points]
        style = {"symbol": symbol, "symbolSize": 7, "symbolBrush": colour, "symbolPen": None}
        widget.plot(seconds, gaps, name=name, pen=pg.mkPen(colour, width=2), **style)
    widget.show()
    pg.mkQApp().processEvents()
    widget.grab().save(str(path))
