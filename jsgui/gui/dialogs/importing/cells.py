"""The preview of a table's cells, with a box above each column for its role."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QPersistentModelIndex,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QFont, QShowEvent
from PySide6.QtWidgets import QComboBox, QHeaderView, QTableView

from jsgui.drawing.theme import faded
from jsgui.formats.findings import Spot
from jsgui.formats.options import COLUMN_ROLES, NO_COLUMN
from jsgui.formats.tables.cells.grid import Grid
from jsgui.formats.tables.mapping.mapping import Mapped
from jsgui.gui.appearance.widgets import current_theme, tooltip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
MOST_COLUMNS = 60
_ROOT = QModelIndex()
_LABELS = {
    NO_COLUMN: "Not used", "per-piece": "Time per piece", "done": "Quantity done",
    "count": "Number of machines", "centre": "Work centre", "start": "From", "end": "To",
}  # fmt: skip


def role_label(role: str) -> str:
    return _LABELS.get(role, role.capitalize())


class Cells(QAbstractTableModel):
    """Typing in a cell corrects what is read. The file is never changed."""

    corrected = Signal(object, str)

    def __init__(self) -> None:
        super().__init__()
        self.grid, self._header, self._width = Grid([]), 0, 0
        self._problems: Mapping[Spot, str] = {}
        self._corrections: Mapping[tuple[str, int, int], str] = {}

    def show(
        self,
        mapped: Mapped,
        problems: Mapping[Spot, str],
        corrections: Mapping[tuple[str, int, int], str],
    ) -> None:
        grid = mapped.table.grid
        shape = grid.key, len(grid.lines), min(MOST_COLUMNS, grid.width)
        other = shape != (self.grid.key, len(self.grid.lines), self._width)
        if other:
            self.beginResetModel()
        self.grid, self._header, self._width = grid, mapped.table.header.number, shape[2]
        self._problems, self._corrections = problems, corrections
        if other:
            self.endResetModel()
        else:
            self.dataChanged.emit(self.index(0, 0), self.index(shape[1] - 1, self._width - 1))

    def spot(self, index: Index) -> Spot:
        return Spot(self.grid.key, self.grid.lines[index.row()].number, index.column())

    def index_of(self, spot: Spot) -> QModelIndex:
        rows = (row for row, line in enumerate(self.grid.lines) if line.number == spot.line)
        return self.index(next(rows, 0), spot.column or 0)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.grid.lines)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._width

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> str | None:
        numbered = orientation == Qt.Orientation.Vertical and role == Role.DisplayRole
        return str(self.grid.lines[section].number) if numbered else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        spot = self.spot(index)
        problem = self._problems.get(spot) or self._problems.get(spot._replace(column=None))
        if role in (Role.DisplayRole, Role.EditRole):
            return self.grid.lines[index.row()].text(index.column())
        if role == Role.ToolTipRole:
            return tooltip(problem or "")
        if role == Role.BackgroundRole and (problem or spot in self._corrections):
            return faded(current_theme().alarm if problem else current_theme().accent, 0.25)
        if role == Role.FontRole:
            font = QFont()
            font.setBold(spot.line == self._header)
            font.setUnderline(bool(problem))
            return font
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if value != self.data(index):
            self.corrected.emit([self.spot(index)], str(value))
        return True


class RoleHeader(QHeaderView):
    chosen = Signal(int, str)

    def __init__(self, view: QTableView) -> None:
        super().__init__(Qt.Orientation.Horizontal, view)
        self.boxes: list[QComboBox] = []
        self.setDefaultSectionSize(128)
        self.sectionResized.connect(self._place)
        self.geometriesChanged.connect(self._place)
        view.horizontalScrollBar().valueChanged.connect(self._place)

    def show_roles(self, mapped: Mapped, editable: bool) -> None:
        while len(self.boxes) < self.count():
            self.boxes.append(box := QComboBox(self.viewport(), maxVisibleItems=30))
            box.setAccessibleName(f"Role of column {len(self.boxes)}")
            box.activated.connect(
                lambda _, b=box: self.chosen.emit(self.boxes.index(b), b.currentData())
            )
        roles = {column: role for role, column in mapped.columns.items()}
        for machine, time in mapped.pairs:
            roles |= {machine: "machine", time: "duration"}
        for column, box in enumerate(self.boxes):
            own = roles.get(column, NO_COLUMN)
            box.clear()
            for role in dict.fromkeys([NO_COLUMN, *COLUMN_ROLES, own]):
                box.addItem(role_label(role), role)
            box.setCurrentIndex(box.findData(own))
            box.setEnabled(editable)
            box.setToolTip(
                "" if editable else "This table goes by its titles. Retype one to change it"
            )
            box.setVisible(column < self.count() and (editable or bool(roles)))
        self._place()

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() + 14)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._place()

    def _place(self) -> None:
        for column, box in enumerate(self.boxes[: self.count()]):
            left = self.sectionViewportPosition(column)
            box.setGeometry(left, 1, self.sectionSize(column) - 4, self.height() - 2)
