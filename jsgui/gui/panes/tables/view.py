"""A table on screen, made for typing."""

from PySide6.QtCore import QItemSelectionRange, QModelIndex, QSignalBlocker, QSize, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QTableView,
)

from jsgui.gui.appearance.widgets import paint_hint
from jsgui.gui.panes.tables.base import ShopTable
from jsgui.gui.panes.tables.entry import EntryDelegate

_TABS = {QTableView.CursorAction.MoveNext: 1, QTableView.CursorAction.MovePrevious: -1}


_NARROWEST_NAME = 70


class TableView(QTableView):
    def __init__(self, table: ShopTable) -> None:
        super().__init__()
        self._table = table
        self.setModel(table)
        self.setItemDelegate(EntryDelegate(table, self))
        self.setWordWrap(False)
        self.setIconSize(QSize(12, 12))
        self.setAccessibleName(f"{table.noun.capitalize()} table")
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        table.document.schedule_changed.connect(self.fit_columns)
        self._fitted: list[int] = []

    def chosen_rows(self) -> list[int]:
        spans = self._spans()
        return sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})

    def chosen_columns(self) -> list[int]:
        spans = self._spans()
        return sorted({n for span in spans for n in range(span.left(), span.right() + 1)})

    def _spans(self) -> list[QItemSelectionRange]:
        selection, current = self.selectionModel().selection(), self.currentIndex()
        if selection.isEmpty() and current.isValid() and self.hasFocus():
            return [QItemSelectionRange(current)]
        return [selection.at(number) for number in range(selection.count())]

    def fit_columns(self) -> None:
        """To a sample of the rows. The first column takes the room that is left."""
        table, metrics = self._table, self.fontMetrics()
        sample = table.items[:: max(1, len(table.items) // 25)].tolist() + table.items[-1:].tolist()
        widths = []
        for column in table.columns:
            texts = {column.title, *map(column.text, sample)}
            widths.append(min(max(map(metrics.horizontalAdvance, texts)) + 14, 150))
        room = self.viewport().width() - sum(widths[1:])
        widths[0] = room if room >= min(_NARROWEST_NAME, widths[0]) else widths[0] + 20
        if widths != self._fitted:  # Else the user's own widths stay.
            self._fitted = widths
            for number, width in enumerate(widths):
                self.setColumnWidth(number, width)

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Qt puts the cursor on the first row, which must not pass for the user's choice."""
        with QSignalBlocker(self.selectionModel()):
            super().focusInEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit_columns()

    def moveCursor(
        self, action: QTableView.CursorAction, modifiers: Qt.KeyboardModifier
    ) -> QModelIndex:
        """Tab skips what cannot be typed in, and stops at the table's ends."""
        table, current = self._table, self.currentIndex()
        if action not in _TABS or not current.isValid():
            return super().moveCursor(action, modifiers)
        width = table.columnCount()
        cell = current.row() * width + current.column()
        while 0 <= (cell := cell + _TABS[action]) < table.rowCount() * width:
            index = table.index(*divmod(cell, width))
            if index.flags() & Qt.ItemFlag.ItemIsEditable:
                return index
        return QModelIndex()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        entering = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if entering and self.state() != QTableView.State.EditingState:
            self.edit(self.currentIndex(), QTableView.EditTrigger.AllEditTriggers, event)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self._table.rowCount():
            empty = f"Press Insert to add a {self._table.noun}, or paste rows from a spreadsheet."
            with QPainter(self.viewport()) as painter:
                hint = "Nothing matches the filter." if self._table.filter else empty
                paint_hint(painter, self.viewport(), hint)
