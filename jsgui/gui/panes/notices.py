"""The strip under the panes, which tells things without stopping the user as a dialog would."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QToolButton

from jsgui.formats.findings import WarningText
from jsgui.gui.appearance.icons import set_icon
from jsgui.gui.appearance.widgets import plain_label, set_alarm
from jsgui.gui.controllers.remedy import Remedy


class NoticeStrip(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self._remedy: Remedy | None = None
        self.label = plain_label(wrap=True)
        self.button = QPushButton()
        self.button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.button.clicked.connect(self._act)
        close = QToolButton(autoRaise=True)
        set_icon(close, "close")
        close.setToolTip("Dismiss")
        close.clicked.connect(self.hide)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(8, 1, 2, 1)
        layout.addWidget(self.label, 1)
        layout.addWidget(self.button)
        layout.addWidget(close)
        self.hide()

    def tell(self, text: str, remedy: Remedy | None = None) -> None:
        self._remedy = remedy
        self.label.setText(text)
        set_alarm(self.label, False)
        self.button.setText(remedy.label if remedy else "")
        self.button.setVisible(remedy is not None)
        self.setVisible(bool(text))

    def tell_all(self, notices: Sequence[str]) -> None:
        """Warnings come first, each on its own line."""
        warnings = [f"Warning: {notice}" for notice in notices if isinstance(notice, WarningText)]
        others = " ".join(notice for notice in notices if not isinstance(notice, WarningText))
        self.tell("\n".join(filter(None, [*warnings, others])))
        set_alarm(self.label, bool(warnings))

    def withdraw_remedy(self) -> None:
        if self._remedy:
            self.tell("")

    def _act(self) -> None:
        if remedy := self._remedy:
            self.tell("")
            remedy.act()
