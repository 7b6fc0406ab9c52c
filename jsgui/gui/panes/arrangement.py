"""How the panes are arranged in the window."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QSplitter,
    QToolBar,
    QVBoxLayout,
    QWidget,
)

from jsgui.gui.appearance.widgets import local_action, plain_label
from jsgui.gui.panes.charts.canvas import ZOOM_STEP, Canvas


def titled(title: str, content: QWidget, *tools: QWidget) -> QFrame:
    """``content`` in a frame, under a title with ``tools`` beside it."""
    label = plain_label(title)
    bold = label.font()
    bold.setBold(True)
    label.setFont(bold)
    header = QHBoxLayout()
    header.setContentsMargins(6, 0 if tools else 3, 0, 0 if tools else 3)
    header.addWidget(label)
    header.addSpacing(8)
    for number, bar in enumerate(tools):
        header.addWidget(bar, 0 if number else 1)
    frame = QFrame()
    frame.setFrameShape(QFrame.Shape.StyledPanel)
    layout = QVBoxLayout(frame)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    layout.addLayout(header)
    layout.addWidget(content, 1)
    return frame


def zoom_tools(canvas: Canvas) -> QToolBar:
    bar = QToolBar()
    bar.setIconSize(QSize(16, 16))
    for text, picture, handler in (
        ("Zoom out", "magnify-minus-outline", lambda: canvas.zoom(1 / ZOOM_STEP, False)),
        ("Zoom in", "magnify-plus-outline", lambda: canvas.zoom(ZOOM_STEP, False)),
        ("Fit", "fit-to-screen-outline", canvas.fit),
    ):
        local_action(bar, text, "", handler, picture)
    return bar


def stacked(main: QWidget, *below: QWidget) -> QWidget:
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    layout.addWidget(main, 1)
    for widget in below:
        layout.addWidget(widget)
    return holder


def beside(name: str, *parts: tuple[QWidget, int]) -> QSplitter:
    """Each part comes with its share of the room, in pixels of a window 1366 wide."""
    return _split(name, Qt.Orientation.Horizontal, parts)


def above(name: str, *parts: tuple[QWidget, int]) -> QSplitter:
    return _split(name, Qt.Orientation.Vertical, parts)


def _split(name: str, way: Qt.Orientation, parts: tuple[tuple[QWidget, int], ...]) -> QSplitter:
    splitter = QSplitter(way)
    splitter.setObjectName(name)
    for widget, _ in parts:
        splitter.addWidget(widget)
    # Sizes far beyond the real ones act as proportions.
    splitter.setSizes([100 * share for _, share in parts])
    return splitter
