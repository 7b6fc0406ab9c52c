"""The lower bounds, and what sets each."""

from collections.abc import Callable

from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from jsgui.gui.appearance.widgets import plain_label
from jsgui.gui.dialogs.base import Dialog
from jsgui.gui.document import Document
from jsgui.gui.selection import Selection
from jsgui.model.plan.bounds import NamedBound
from jsgui.model.times import format_time


class BoundsDialog(Dialog):
    def __init__(
        self, parent: QWidget, document: Document, known: Callable[[], list[NamedBound]]
    ) -> None:
        super().__init__(parent, "Lower bounds", "Show in the shop")
        self._document, self._known = document, known
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setHeaderLabels(["Bound", "Value", "Set by"])
        self.body.addWidget(plain_label("No schedule can end earlier than any of these."))
        self.body.addWidget(self.list)
        self.resize(520, 220)
        self.list.itemDoubleClicked.connect(self.accept)
        self.accepted.connect(self._select)
        self.fill()

    def fill(self) -> None:
        self._shown = self._known()
        row = min(max(0, self.list.currentIndex().row()), len(self._shown) - 1)
        self.list.clear()
        for bound in self._shown:
            QTreeWidgetItem(self.list, [bound.title, format_time(bound.value), bound.cause])
        self.list.resizeColumnToContents(0)
        self.list.setCurrentIndex(self.list.model().index(row, 0))
        self.confirm.setEnabled(bool(self._shown))

    def _select(self) -> None:
        bound = self._shown[self.list.currentIndex().row()]
        self._document.select(Selection(job=bound.job, machine=bound.machine))
