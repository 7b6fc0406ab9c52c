"""Small pieces of appearance that the widgets share."""

import html
from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QApplication, QLabel, QSizePolicy, QWidget

from jsgui.drawing.theme import DARK, LIGHT, Theme
from jsgui.gui.appearance.icons import set_icon


def current_theme() -> Theme:
    return DARK if QApplication.palette().window().color().lightness() < 128 else LIGHT


def local_action(
    owner: QWidget, text: str, keys: str, handler: Callable[[], object], picture: str = ""
) -> QAction:
    """An action whose keys, separated by spaces, work while the focus is within ``owner``."""
    action = QAction(text, owner)
    action.setShortcuts([QKeySequence(key) for key in keys.split()])
    action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
    action.setToolTip(f"{text} ({keys.split()[0]})" if keys else text)
    action.triggered.connect(lambda: handler())
    if picture:
        set_icon(action, picture)
    owner.addAction(action)
    return action


def set_alarm(label: QLabel, on: bool) -> None:
    palette = QPalette()
    if on:
        palette.setColor(QPalette.ColorRole.WindowText, current_theme().alarm)
    label.setPalette(palette)


def paint_hint(painter: QPainter, widget: QWidget, text: str) -> None:
    """What an empty pane says of the next step."""
    painter.setPen(current_theme().faint)
    flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
    painter.drawText(widget.rect().adjusted(16, 0, -16, 0), flags, text)


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is markup. This makes sure that ``text`` shows as it is."""
    return f"<p style='white-space:pre'>{html.escape(text)}</p>" if text else ""


def plain_label(text: str = "", wrap: bool = False) -> QLabel:
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    return label


class Line(QLabel):
    """One line of plain text that gives way when room is short, and is whole in its tooltip."""

    def __init__(self, align: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft) -> None:
        super().__init__()
        self._align = align | Qt.AlignmentFlag.AlignVCenter
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def setText(self, text: str) -> None:
        super().setText(" ".join(text.splitlines()))
        self.setToolTip(tooltip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        area = self.contentsRect()
        text = self.fontMetrics().elidedText(
            self.text(), Qt.TextElideMode.ElideRight, area.width() + 1
        )
        with QPainter(self) as painter:
            painter.drawText(area, self._align, text)
