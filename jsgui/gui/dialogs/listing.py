"""A plain list with columns, for dialogs."""

from collections.abc import Iterable, Sequence
from itertools import islice

from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

MOST_ROWS = 2000


class Listing(QTreeWidget):
    def __init__(self, *titles: str) -> None:
        super().__init__()
        self.setHeaderLabels(titles)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)

    def fill(self, rows: Iterable[Sequence[str]]) -> None:
        shown = list(islice(rows, MOST_ROWS + 1))
        if len(shown) > MOST_ROWS:
            shown[-1] = ["And more"]
        self.clear()
        self.addTopLevelItems([QTreeWidgetItem(list(row)) for row in shown])
        for column in range(self.columnCount() - 1):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, min(260, self.columnWidth(column) + 12))
