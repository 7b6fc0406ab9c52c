"""A table model that holds no data: it reads the document and sends edits to it."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, Protocol

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QIcon

from jsgui.drawing.theme import category_colours, fill
from jsgui.formats.findings import Findings
from jsgui.formats.values.names import loose
from jsgui.gui.appearance.widgets import current_theme, tooltip
from jsgui.gui.document import Document
from jsgui.gui.panes.tables.column import Column
from jsgui.gui.panes.tables.filtering import Mask, named
from jsgui.gui.panes.tables.news import additions, side_effects
from jsgui.gui.panes.tables.sorting import Sorting
from jsgui.model.errors import InputError
from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.plan.schedule import Schedule
from jsgui.model.shop.edits.lists import Changes
from jsgui.model.shop.instance import Instance

Index = QModelIndex | QPersistentModelIndex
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


class Edits(Protocol):
    """A module of ``jsgui.model.shop.edits``."""

    def duplicate(self, shop: Instance, items: Sequence[int], /) -> Instance: ...

    def delete(self, shop: Instance, items: Sequence[int], /) -> Instance: ...

    def shift(self, shop: Instance, items: Sequence[int], way: int, /) -> Instance: ...

    def rewrite(self, shop: Instance, changes: Changes, /) -> Instance: ...


class NameTakenError(InputError):
    def __init__(self, noun: str, name: str) -> None:
        super().__init__(f"there is already a {noun} named {name}")
        self.name = name


class ShopTable(QAbstractTableModel):
    """Its items are the shop's jobs, operations, machines or downtime windows, by number.

    ``items`` holds those that the filter lets through, so a row's number is not an item's. Under
    them is one blank row, in which an entry adds an item.
    """

    refused = Signal(QModelIndex, object)
    """The cell and the error."""
    rows_changed = Signal()
    typed = Signal(bool)
    """An entry was taken, and whether it has added an item."""
    noted = Signal(str)
    """What an entry did that the user may not have seen."""
    noun = ""
    key = ""
    """The field that names an item, if there is one."""
    edits: Edits
    follows = True
    """Whether its items can be the document's selection."""
    first_entry = ""
    """The field in which typing begins in a new row, if not in the first."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self.shop = document.shop
        self.all_columns = self.make_columns()
        self.columns = [column for column in self.all_columns if not column.used]
        self.filter = ""
        self._sorting: Sorting | None = None
        self.items = self._filtered(self.shop)
        document.replaced.connect(self._start_afresh)
        document.shop_changed.connect(self._take_shop)
        document.schedule_changed.connect(self._refresh)

    @property
    def schedule(self) -> Schedule | None:
        """The one on screen, if it is for the rows that the table has."""
        return self.document.current_schedule if self.shop is self.document.shop else None

    def make_columns(self) -> Sequence[Column]:
        raise NotImplementedError

    def pasted_columns(self) -> Sequence[Column]:
        """Those that a pasted header may name."""
        return self.all_columns

    def show_column(self, column: Column, shown: bool = True) -> None:
        if shown == (column in self.columns):
            return
        at = sum(
            other in self.columns for other in self.all_columns[: self.all_columns.index(column)]
        )
        if shown:
            self.beginInsertColumns(_ROOT, at, at)
            self.columns.insert(at, column)
            self.endInsertColumns()
        else:
            self.beginRemoveColumns(_ROOT, at, at)
            del self.columns[at]
            self.endRemoveColumns()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        """Only the view is sorted. Where the cursor cannot follow it, a new row stays last."""
        self._sorting = None
        if 0 <= column < len(self.columns):
            descending = order == Qt.SortOrder.DescendingOrder
            self._sorting = Sorting(self.columns[column], descending, appended=not self.follows)
        self._take_shop()

    def names(self) -> Sequence[str]:
        """The values of ``key``."""
        return ()

    def rewritten(self, changes: Changes, findings: Findings) -> Instance:
        """An item may not take a name that differs from another's only in case or spacing."""
        names = dict(enumerate(self.names()))
        given = {item: fields[self.key] for item, fields in changes.items() if self.key in fields}
        owners = {loose(name): item for item, name in names.items() if item not in given}
        for item, name in given.items():
            if (owner := owners.setdefault(loose(name), item)) != item:
                raise NameTakenError(self.noun, (names | given)[owner])
        return self.edits.rewrite(self.shop, changes)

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
        time: Callable[[int], Any],
        end: bool,
        parse: Callable[[str], Any] = str,
    ) -> Column:
        """Points in time, which are dates if the shop has a calendar."""

        def text(item: int, iso: bool = False) -> str:
            return (
                ""
                if (value := time(item)) is None
                else self.shop.when(value, end and bool(value or field), iso)
            )

        return Column(
            title, text, field, parse, numeric=True, entry=partial(text, iso=True), order=time
        )

    def decoration(self, item: int) -> QColor | QIcon | None:
        return None

    def remark(self) -> str:
        """A line under the table."""
        return ""

    def count(self) -> int:
        return len(self.matches(self.shop, *named(self.shop, "")))

    def item_at(self, index: Index) -> int | None:
        """``None`` in the blank row."""
        return int(self.items[index.row()]) if 0 <= index.row() < len(self.items) else None

    def row_of(self, item: int | None) -> int | None:
        if item is None:
            return None
        rows = np.flatnonzero(self.items == item)
        return int(rows[0]) if len(rows) else None

    def set_filter(self, text: str) -> None:
        self.filter = text.strip().casefold()
        self._take_shop()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.items) + 1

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
        column, item = self.columns[index.column()], self.item_at(index)
        if item is None:
            return self._blank(index.column(), role)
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
        column, item = self.columns[index.column()], self.item_at(index)
        text, findings, before = str(value).strip(), Findings(), self.shop
        if text == ("" if item is None else column.typed(item)):
            return True
        verb = f"add {self.noun}" if item is None else f"change {column.title.lower()}"
        count = self.count()
        item = count if item is None else item
        try:
            fields = {column.field: column.parse(text)}
            shop = self.rewritten({item: fields}, findings)
        except InputError as error:
            self.refused.emit(index, error)
            return False
        self.document.edit(verb, shop)
        if self.shop is not before:
            self.typed.emit(item >= count)
            self.follow_edit(item, before, fields)
            self.noted.emit(
                " ".join([*findings.notices, *self.news(before), *side_effects(before, self.shop)])
            )
        return True

    def news(self, before: Instance) -> list[str]:
        """The jobs and machines that an edit has added on the side."""
        return additions(before, self.shop, but=self.noun)

    def _blank(self, column: int, role: int) -> str | QColor | None:
        hint = f"New {self.noun.split()[0]}…" if column == 0 else ""
        shown = {Role.DisplayRole: hint, Role.EditRole: ""}
        return current_theme().faint if role == Role.ForegroundRole else shown.get(Role(role))

    def follow_edit(self, item: int, before: Instance, fields: Mapping[str, Any]) -> None:
        """Select the item that was edited, wherever it is now."""
        self.select(item)

    def _filtered(self, shop: Instance) -> Ints:
        return np.flatnonzero(self.matches(shop, *named(shop, self.filter)))

    def _start_afresh(self) -> None:
        self.beginResetModel()
        self.shop, self._sorting = self.document.shop, None
        self.columns = [column for column in self.all_columns if not column.used]
        self.items = self._filtered(self.shop)
        self.endResetModel()

    def _take_shop(self) -> None:
        """Rows come and go at the end, so that the cursor and the scroll bars stay as they are."""
        shop = self.document.shop
        items, had = self._filtered(shop), len(self.items)
        if len(items) > had:
            self.beginInsertRows(_ROOT, had + 1, len(items))
        elif len(items) < had:
            self.beginRemoveRows(_ROOT, len(items) + 1, had)
        self.shop = shop
        self.items = self._sorting.arrange(items, self.count()) if self._sorting else items
        if len(items) != had:
            (self.endInsertRows if len(items) > had else self.endRemoveRows)()
        for column in self.all_columns:
            if column.used and column not in self.columns and column.used(shop):
                self.show_column(column)
        self._refresh()
        self.rows_changed.emit()

    def _refresh(self) -> None:
        self.dataChanged.emit(self.index(0, 0), self.index(len(self.items), len(self.columns) - 1))


def job_colour(shop: Instance, job: int) -> QColor:
    return fill(int(category_colours(shop.job_colours[[job]])[0]))
