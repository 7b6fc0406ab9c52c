"""The editor of a cell, which offers the shop's machines as the user types one."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QCompleter,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from jsgui.gui.panes.tables.base import Index, ShopTable

_ENDING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab)


class EntryDelegate(QStyledItemDelegate):
    def __init__(self, table: ShopTable, parent: QWidget) -> None:
        super().__init__(parent)
        self._table = table

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent)
        editor.setFrame(False)
        if self._table.columns[index.column()].field == "machine":
            editor.setCompleter(_Completer(self._table.shop.machines, editor))
        return editor


class _Completer(QCompleter):
    """Enter and Tab end the entry too, where Qt's own would only close the list."""

    def __init__(self, names: Sequence[str], editor: QLineEdit) -> None:
        super().__init__(list(names), editor)
        self.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setFilterMode(Qt.MatchFlag.MatchContains)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        ending = isinstance(event, QKeyEvent) and event.key() in _ENDING_KEYS
        if ending and event.type() == QEvent.Type.KeyPress:
            editor, popup = self.widget(), self.popup()
            if editor and popup and watched is popup:
                popup.hide()
                QApplication.sendEvent(editor, event)
                return True
        return super().eventFilter(watched, event)
