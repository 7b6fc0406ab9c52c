"""A table model that holds no data: it reads the document and sends edits to it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QIcon

from jsgui.drawing.theme import category_colours, fill
from jsgui.gui.appearance.widgets import current_theme, tooltip
from jsgui.gui.document import Document
from jsgui.model.errors import InputError
from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.shop.edits.lists import Changes
from jsgui.model.shop.instance import Instance
from jsgui.model.times import Duration, Time

Index = QModelIndex | QPersistentModelIndex
Mask = NDArray[np.bool_]
Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_SHOWN = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _SHOWN | Qt.ItemFlag.ItemIsEditable
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_ROLES = {
    Role.DisplayRole,
    Role.EditRole,
    Role.ToolTipRole,
    Role.ForegroundRole,
    Role.TextAlignmentRole,
    Role.DecorationRole,
}


class Column(NamedTuple):
    title: str
    text: Callable[[int], str]
    field: str = ""
    """What an entry sets in ``Edits.rewrite``. With none, the column is only shown."""
    parse: Callable[[str], Any] = str
    numeric: bool = False
    editable: bool = True
    """If not, its field can only be pasted."""
    entry: Callable[[int], str] | None = None
    """The text for typing over and for copying, where ``text`` is too short to be read back."""
    alarm: Callable[[int], bool] | None = None

    def typed(self, item: int) -> str:
        return (self.entry or self.text)(item)


class Edits(Protocol):
    """A module of ``jsgui.model.shop.edits``."""

    def duplicate(self, shop: Instance, items: Sequence[int], /) -> Instance: ...

    def delete(self, shop: Instance, items: Sequence[int], /) -> Instance: ...

    def shift(self, shop: Instance, items: Sequence[int], way: int, /) -> Instance: ...

    def rewrite(self, shop: Instance, changes: Changes, /) -> Instance: ...


class ShopTable(QAbstractTableModel):
    """Its items are the shop's jobs, operations, machines or downtime windows, by number.

    ``items`` holds those that the filter lets through, so a row's number is not an item's.
    """

    refused = Signal(QModelIndex, str, str)
    """The cell, what was typed in it, and the reason."""
    noun = ""
    edits: Edits
    follows = True
    """Whether its items can be the document's selection."""
    first_entry = 0
    """The column in which typing begins in a new row."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self.shop = document.shop
        self.columns = self.make_columns()
        self.filter = ""
        self.items = self._filtered(self.shop)
        document.shop_changed.connect(self._take_shop)
        document.schedule_changed.connect(self._refresh)

    def make_columns(self) -> Sequence[Column]:
        raise NotImplementedError

    def matches(self, shop: Instance, jobs: Mask, machines: Mask) -> Mask:
        """Which items have to do with these jobs or machines."""
        raise NotImplementedError

    def select(self, item: int) -> None:
        """Make an item the document's selection."""

    def selected(self) -> int | None:
        return None

    def added(self, after: int) -> Instance:
        """The shop with a new item just after this one, which is -1 in an empty table."""
        raise NotImplementedError

    def time_column(
        self,
        title: str,
        field: str,
        time: Callable[[int], Time | Duration | None],
        end: bool,
        parse: Callable[[str], Any] = str,
    ) -> Column:
        """Points in time, which are dates if the shop has a calendar."""

        def text(item: int, iso: bool = False) -> str:
            return "" if (value := time(item)) is None else self.shop.when(value, end, iso)

        return Column(title, text, field, parse, numeric=True, entry=partial(text, iso=True))

    def decoration(self, item: int) -> QColor | QIcon | None:
        return None

    def remark(self) -> str:
        """A line under the table."""
        return ""

    def count(self) -> int:
        return len(self.matches(self.shop, *_named(self.shop, "")))

    def row_of(self, item: int | None) -> int | None:
        if item is None:
            return None
        rows = np.flatnonzero(self.items == item)
        return int(rows[0]) if len(rows) else None

    def set_filter(self, text: str) -> None:
        self.filter = text.strip().casefold()
        self._take_shop()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.items)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> str | None:
        horizontal = orientation == Qt.Orientation.Horizontal
        return self.columns[section].title if horizontal and role == Role.DisplayRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        if not index.isValid():
            return Qt.ItemFlag.NoItemFlags
        column = self.columns[index.column()]
        return _EDITABLE if column.field and column.editable else _SHOWN

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _ROLES or not index.isValid():
            return None
        column, item = self.columns[index.column()], int(self.items[index.row()])
        if role in (Role.DisplayRole, Role.EditRole):
            return column.text(item) if role == Role.DisplayRole else column.typed(item)
        if role == Role.ForegroundRole:
            return current_theme().alarm if column.alarm and column.alarm(item) else None
        if role == Role.ToolTipRole:
            return tooltip(column.text(item))
        if role == Role.TextAlignmentRole:
            return _RIGHT if column.numeric else None
        return self.decoration(item) if index.column() == 0 else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role != Role.EditRole or self.flags(index) != _EDITABLE:
            return False
        column, item = self.columns[index.column()], int(self.items[index.row()])
        text = str(value).strip()
        if text == column.typed(item):
            return True
        try:
            shop = self.edits.rewrite(self.shop, {item: {column.field: column.parse(text)}})
        except InputError as error:
            self.refused.emit(index, str(value), str(error))
            return False
        self.document.edit(f"change {column.title.lower()}", shop)
        if self.shop == shop:
            self.follow_edit(item, column.field, text)
        return True

    def follow_edit(self, item: int, field: str, text: str) -> None:
        """Select the item that was edited, wherever it is now."""
        self.select(item)

    def _filtered(self, shop: Instance) -> Ints:
        return np.flatnonzero(self.matches(shop, *_named(shop, self.filter)))

    def _take_shop(self) -> None:
        """Keep the rows if their number is the same, so that the cursor stays where it is."""
        shop = self.document.shop
        items = self._filtered(shop)
        if len(items) == len(self.items):
            self.shop, self.items = shop, items
            self._refresh()
        else:
            self.beginResetModel()
            self.shop, self.items = shop, items
            self.endResetModel()

    def _refresh(self) -> None:
        if rows := self.rowCount():
            self.dataChanged.emit(self.index(0, 0), self.index(rows - 1, len(self.columns) - 1))


def job_colour(shop: Instance, job: int) -> QColor:
    return fill(int(category_colours(shop.job_colours[[job]])[0]))


def _named(shop: Instance, text: str) -> tuple[Mask, Mask]:
    """A whole name means that one alone, so that M1 can be told from M10."""
    lists = [job.name.casefold() for job in shop.jobs], [m.casefold() for m in shop.machines]
    whole = any(text in names for names in lists)
    jobs, machines = (
        np.array([text == name if whole else text in name for name in names], np.bool_)
        for names in lists
    )
    return jobs, machines
