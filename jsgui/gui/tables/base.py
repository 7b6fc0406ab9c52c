"""A table model that holds no data: it reads the document and sends edits to it."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor

from jsgui.gui.document import Document
from jsgui.gui.look import tooltip
from jsgui.model.errors import InputError
from jsgui.model.instance import Instance

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()


class Column(NamedTuple):
    title: str
    text: Callable[[int], str]
    edit: Callable[[Instance, int, str], Instance] | None = None
    numeric: bool = False


class ShopTable(QAbstractTableModel):
    """A row for each job, operation or machine, in the shop's order."""

    refused = Signal(QModelIndex, str, str)
    """The cell, what was typed in it, and the reason."""
    noun = ""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self.shop = document.shop
        self.columns = self.make_columns()
        document.shop_changed.connect(self._take_shop)
        document.schedule_changed.connect(self._refresh)

    def make_columns(self) -> Sequence[Column]:
        raise NotImplementedError

    def count(self, shop: Instance) -> int:
        raise NotImplementedError

    def select(self, row: int) -> None:
        """Make a row the document's selection."""
        raise NotImplementedError

    def selected_row(self) -> int | None:
        raise NotImplementedError

    def added(self, after: int | None) -> tuple[Instance, int]:
        """The shop with one more row, and that row's number."""
        raise NotImplementedError

    def deleted(self, rows: list[int]) -> Instance:
        raise NotImplementedError

    def swatch(self, row: int) -> QColor | None:
        return None

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self.count(self.shop)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> str | None:
        horizontal = orientation == Qt.Orientation.Horizontal
        return self.columns[section].title if horizontal and role == Role.DisplayRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        editable = index.isValid() and self.columns[index.column()].edit
        return flags | Qt.ItemFlag.ItemIsEditable if editable else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        column = self.columns[index.column()]
        if role in (Role.DisplayRole, Role.EditRole):
            return column.text(index.row())
        if role == Role.ToolTipRole and not column.numeric:
            return tooltip(column.text(index.row()))
        if role == Role.TextAlignmentRole and column.numeric:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Role.DecorationRole and index.column() == 0:
            return self.swatch(index.row())
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        column = self.columns[index.column()] if index.isValid() else None
        if column is None or column.edit is None or role != Role.EditRole:
            return False
        try:
            shop = column.edit(self.shop, index.row(), str(value).strip())
        except InputError as error:
            self.refused.emit(index, str(value), str(error))
            return False
        self.document.edit(f"change {column.title.lower()}", shop)
        self.select(index.row())
        return True

    def _take_shop(self) -> None:
        """Keep the rows if their number is the same, so that the cursor stays where it is."""
        if self.count(self.document.shop) == self.rowCount():
            self.shop = self.document.shop
        else:
            self.beginResetModel()
            self.shop = self.document.shop
            self.endResetModel()

    def _refresh(self) -> None:
        if rows := self.rowCount():
            self.dataChanged.emit(self.index(0, 0), self.index(rows - 1, len(self.columns) - 1))
