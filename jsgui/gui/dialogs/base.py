"""What the form dialogs share."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from jsgui.gui.workers import BackgroundTask


class Dialog(QDialog):
    """A ``body`` above two buttons. It deletes itself when it closes."""

    def __init__(self, parent: QWidget, title: str, verb: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.body = QVBoxLayout()
        layout = QVBoxLayout(self)
        layout.addLayout(self.body, 1)
        layout.addWidget(buttons)
        self.confirm.setDefault(True)  # It takes effect only once the button is in the dialog.

    def done(self, result: int) -> None:
        """Its work ends first, since whatever answers the result may run an event loop."""
        for task in self.findChildren(BackgroundTask):
            task.abandon()
            task.wait()
        super().done(result)

    def showEvent(self, event: QShowEvent) -> None:
        """Typing goes to the first field, and not to the buttons that were made before it."""
        super().showEvent(event)
        if isinstance(self.focusWidget(), QPushButton | None):
            for field in self.findChildren(QWidget):
                typed_in = isinstance(field, QLineEdit | QComboBox | QAbstractSpinBox)
                if typed_in and field.isVisible() and field.isEnabled():
                    field.setFocus(Qt.FocusReason.TabFocusReason)
                    return
