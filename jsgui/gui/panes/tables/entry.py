"""The editor of a cell, which offers the shop's machines as the user types one."""

import re
from collections.abc import Sequence

from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import (
    QApplication,
    QCompleter,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from jsgui.formats.values.names import loose
from jsgui.gui.panes.tables.base import Index, ShopTable

ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_ENDING_KEYS = (*ENTER_KEYS, Qt.Key.Key_Tab, Qt.Key.Key_Backtab)
_MOST_OFFERED = 200
_NAME = Qt.ItemDataRole.UserRole


class EntryDelegate(QStyledItemDelegate):
    entered = Signal()
    """Enter has closed an editor."""
    block_pasted = Signal()
    """Several cells were pasted into an editor, which has closed to leave them to the table."""

    def __init__(self, table: ShopTable, parent: QWidget) -> None:
        super().__init__(parent)
        self._table = table

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(index.data(Qt.ItemDataRole.EditRole), parent)
        editor.setFrame(False)
        if self._table.columns[index.column()].field == "machine":
            MachineList(self._table.shop.machines, editor)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Qt calls this whenever the table changes, which would undo what has been typed."""

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if event.key() in ENTER_KEYS:
                self.commitData.emit(editor)
                self.closeEditor.emit(editor, self.EndEditHint.NoHint)
                self.entered.emit()
                return True
            cells = (
                event.matches(QKeySequence.StandardKey.Paste) and QApplication.clipboard().text()
            )
            if cells and re.search("[\t\n]", cells.strip()):
                self.closeEditor.emit(editor, self.EndEditHint.NoHint)
                self.block_pasted.emit()
                return True
        return super().eventFilter(editor, event)


class MachineList(QCompleter):
    """The machines that fit what is typed, and last a new one. Tab and Enter take the marked line.

    That is a machine with a word that begins as typed, if there is one.
    """

    def __init__(self, names: Sequence[str], editor: QLineEdit) -> None:
        super().__init__(editor)
        self._names, self._editor = {name: loose(name) for name in names}, editor
        self._lines = QStandardItemModel(self)
        self.setModel(self._lines)
        self.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.setWidget(editor)
        self.activated[QModelIndex].connect(self._take)  # type: ignore[index]
        editor.textEdited.connect(self._offer)

    def _offer(self, text: str) -> None:
        typed, popup = loose(text), self.popup()
        assert popup is not None
        # M1 is no beginning of M10.
        begins = re.compile(rf"(?<!\w){re.escape(typed)}" + r"(?!\d)" * typed[-1:].isdigit())
        ranks = {
            name: (key != typed, not begins.match(key), not begins.search(key))
            for name, key in self._names.items()
            if typed and typed in key
        }
        fitting = sorted(ranks, key=ranks.__getitem__)[:_MOST_OFFERED]
        if not fitting:
            popup.hide()
            return
        lines = {name: name for name in fitting}
        if self._names[fitting[0]] != typed:
            lines[text] = f"New machine: {text}"
        self._lines.clear()
        for name, label in lines.items():
            self._lines.appendRow(item := QStandardItem(label))
            item.setData(name, _NAME)
        room = self._editor.rect()
        room.setWidth(max(room.width(), popup.sizeHintForColumn(0) + 24))
        self.complete(room)
        marked = len(lines) - 1 if all(ranks[fitting[0]]) else 0
        popup.setCurrentIndex(popup.model().index(marked, 0))

    def _take(self, line: QModelIndex) -> None:
        if line.isValid():
            self._editor.setText(line.data(_NAME))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Enter and Tab end the entry too, where Qt's own list would only close."""
        ending = isinstance(event, QKeyEvent) and event.key() in _ENDING_KEYS
        if ending and event.type() == QEvent.Type.KeyPress:
            popup = self.popup()
            if popup and watched is popup:
                self._take(popup.currentIndex())
                popup.hide()
                QApplication.sendEvent(self._editor, event)
                return True
        return super().eventFilter(watched, event)
