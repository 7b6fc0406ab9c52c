"""Message boxes. Their text may hold users' names, so it is never markup."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractButton, QMessageBox, QWidget


def show_problem(parent: QWidget, title: str, text: str, details: str = "") -> QMessageBox:
    box = _box(parent, QMessageBox.Icon.Warning, title, text)
    box.setDetailedText(details)
    box.open()
    return box


def ask(
    parent: QWidget,
    title: str,
    text: str,
    choices: Mapping[str, Callable[[], object]],
    otherwise: tuple[str, Callable[[], object]] = ("Cancel", lambda: None),
) -> None:
    """A button for each choice, of which the first is the default. Esc means ``otherwise``."""
    box = _box(parent, QMessageBox.Icon.Question, title, text)
    role = QMessageBox.ButtonRole
    answers: dict[QAbstractButton, Callable[[], object]] = {}
    for label, answer in choices.items():
        button = box.addButton(label, role.DestructiveRole if answers else role.AcceptRole)
        if not answers:
            box.setDefaultButton(button)
        answers[button] = answer
    box.setEscapeButton(box.addButton(otherwise[0], role.RejectRole))
    box.finished.connect(lambda: answers.get(box.clickedButton(), otherwise[1])())
    box.open()


def _box(parent: QWidget, icon: QMessageBox.Icon, title: str, text: str) -> QMessageBox:
    box = QMessageBox(icon, title, text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box
