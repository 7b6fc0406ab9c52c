"""Choosing one instance of a file that holds several."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from jsgui.formats.contents import Contents
from jsgui.gui.dialogs.base import Dialog


class InstancePicker(Dialog):
    def __init__(self, parent: QWidget, contents: Contents, choose: Callable[[int], None]) -> None:
        """``choose`` gets the instance's number from 1."""
        title = f"{Path(contents.file).name} holds {len(contents.entries)} instances"
        super().__init__(parent, title, "Open")
        self.search = QLineEdit(placeholderText="Search by name, size or description")
        self.search.setClearButtonEnabled(True)
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setHeaderLabels(["Name", "Jobs × machines", "Description"])
        self._items = [QTreeWidgetItem([e.name, e.size, e.description]) for e in contents.entries]
        self.list.addTopLevelItems(self._items)
        self.list.resizeColumnToContents(1)
        self.body.addWidget(self.search)
        self.body.addWidget(self.list)
        self.resize(680, 440)
        self.search.setFocus()
        self.search.textChanged.connect(self._filter)
        self.list.itemDoubleClicked.connect(self.accept)
        self.accepted.connect(lambda: choose(self.list.currentIndex().row() + 1))
        self._filter("")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Up and Down work from the search box too."""
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and self.search.hasFocus():
            self.list.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def _filter(self, query: str) -> None:
        words = query.casefold().replace("×", "x").split()
        shown = []
        for item in self._items:
            text = f"{item.text(0)} {item.text(1).replace(' × ', 'x')} {item.text(2)}".casefold()
            item.setHidden(not all(word in text for word in words))
            if not item.isHidden():
                shown.append(item)
        if shown:
            self.list.setCurrentItem(min(shown, key=lambda item: [item.text(0)] != words))
        self.confirm.setEnabled(bool(shown))
