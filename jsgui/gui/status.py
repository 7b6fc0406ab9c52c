"""The status bar, and the strip for notices."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QStatusBar, QToolButton

from jsgui.gui.bounds import Bounds
from jsgui.gui.document import Document
from jsgui.gui.look import Line, icon, plain_label
from jsgui.gui.solving import Solving


class StatusBar(QStatusBar):
    def __init__(self, document: Document, solving: Solving, bounds: Bounds) -> None:
        super().__init__()
        self._document, self._solving = document, solving
        self._bounds = bounds
        self.bounds_button = QToolButton(autoRaise=True)
        self.bounds_button.setToolTip("See what sets each lower bound")
        self.shop_line = Line()
        self.result_line = Line(Qt.AlignmentFlag.AlignRight)
        self.progress = QProgressBar(maximum=1000, textVisible=False)
        self.progress.setFixedSize(150, 14)
        self.progress.setAccessibleName("Progress")
        self.addWidget(self.shop_line)
        self.addWidget(self.bounds_button)
        self.gain_line = Line()
        self.gain_line.setContentsMargins(0, 0, 12, 0)
        self.addPermanentWidget(self.gain_line)
        self.addPermanentWidget(self.result_line)
        self.addPermanentWidget(self.progress)
        for signal in (
            document.schedule_changed,
            bounds.changed,
            solving.progressed,
            solving.lane.busy_changed,
        ):
            signal.connect(self._show)
        self._show()

    def _show(self) -> None:
        self.shop_line.setText(self._document.shop.size_text())
        self.bounds_button.setText(self._bounds.summary())
        running, progress = self._solving.running, self._solving.progress
        plan = None if running or self._document.out_of_date else self._document.plan
        self.gain_line.setText(plan.gain() if plan else "")
        self.progress.setVisible(running)
        self.progress.setValue(round(1000 * progress.fraction) if progress else 0)
        self.result_line.setText(self._running_text() if running else self._plan_text())

    def _running_text(self) -> str:
        progress = self._solving.progress
        return progress.summary() if progress else "Starting"

    def _plan_text(self) -> str:
        plan = self._document.plan
        if plan is None:
            return "Not solved yet"
        if self._document.out_of_date:
            return "The schedule is out of date"
        return f"{plan.summary()}, {plan.seconds:.1f} s"


class NoticeStrip(QFrame):
    """Tells what was guessed or skipped, without stopping the user as a dialog would."""

    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.label = plain_label(wrap=True)
        picture = plain_label()
        picture.setPixmap(icon("information-outline").pixmap(16, 16))
        close = QToolButton(autoRaise=True)
        close.setIcon(icon("close"))
        close.setToolTip("Dismiss")
        close.clicked.connect(self.hide)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(8, 1, 2, 1)
        layout.addWidget(picture)
        layout.addWidget(self.label, 1)
        layout.addWidget(close)
        self.hide()

    def tell(self, text: str) -> None:
        self.label.setText(text)
        self.setVisible(bool(text))
