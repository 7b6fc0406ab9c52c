"""One table with its buttons, kept in step with the document's selection."""

from PySide6.QtCore import QItemSelectionModel, QModelIndex, QSize, Qt, QTimer
from PySide6.QtGui import QAction, QKeySequence, QPalette
from PySide6.QtWidgets import QHeaderView, QLineEdit, QTableView, QToolBar, QVBoxLayout, QWidget

from jsgui.gui.look import icon, plain_label, theme_of
from jsgui.gui.tables.base import ShopTable
from jsgui.model.errors import InputError


class TablePane(QWidget):
    def __init__(self, model: ShopTable) -> None:
        super().__init__()
        self.model = model
        self._document = model.document
        self._following = False
        self.view = self._make_view()
        self.message = plain_label(wrap=True)
        self.message.hide()

        bar = QToolBar()
        bar.setIconSize(QSize(16, 16))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for text, picture, key, handler in (
            (f"Add {model.noun}", "plus", "Insert", self.add),
            ("Delete", "minus", "Delete", self.delete),
        ):
            action = QAction(icon(picture), text, self)
            action.setShortcut(QKeySequence(key))
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            action.setToolTip(f"{text} ({key})")
            action.triggered.connect(handler)
            self.addAction(action)
            bar.addAction(action)

        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for widget in (bar, self.view, self.message):
            layout.addWidget(widget)

        self.view.selectionModel().currentRowChanged.connect(self._lead)
        self.view.clicked.connect(self._lead)
        self._document.selection_changed.connect(self._follow)
        self._document.shop_changed.connect(self.message.hide)
        model.modelReset.connect(self._follow)
        model.refused.connect(self._refuse)

    def _make_view(self) -> QTableView:
        view = QTableView()
        view.setModel(self.model)
        view.setWordWrap(False)
        view.setIconSize(QSize(10, 10))
        view.setAccessibleName(f"{self.model.noun.capitalize()} table")
        view.verticalHeader().hide()
        view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 7)
        header = view.horizontalHeader()
        header.setHighlightSections(False)
        for number, column in enumerate(self.model.columns):
            if column.numeric:
                header.resizeSection(
                    number, view.fontMetrics().horizontalAdvance(column.title) + 18
                )
            elif number == 0:
                header.setSectionResizeMode(number, QHeaderView.ResizeMode.Stretch)
            else:
                header.resizeSection(number, 6 * view.fontMetrics().height() - 6)
        return view

    def add(self) -> None:
        current = self.view.currentIndex()
        shop, row = self.model.added(current.row() if current.isValid() else None)
        self._document.edit(f"add {self.model.noun}", shop)
        column = next(number for number, column in enumerate(self.model.columns) if column.edit)
        self.view.setCurrentIndex(self.model.index(row, column))
        self.view.edit(self.view.currentIndex())

    def delete(self) -> None:
        rows = sorted({index.row() for index in self.view.selectionModel().selectedIndexes()})
        if not rows:
            return
        try:
            self._document.edit(f"delete {self.model.noun}", self.model.deleted(rows))
        except InputError as error:
            self._explain(str(error))
            return
        self.view.setCurrentIndex(self.model.index(min(rows[0], self.model.rowCount() - 1), 0))

    def _lead(self, index: QModelIndex) -> None:
        if index.isValid() and not self._following:
            self.model.select(index.row())

    def _follow(self) -> None:
        row, current = self.model.selected_row(), self.view.currentIndex()
        if row is None:
            self.view.clearSelection()
        elif row != current.row() or not (self.view.hasFocus() or self.view.selectedIndexes()):
            self._following = True
            flag = QItemSelectionModel.SelectionFlag
            index = self.model.index(row, max(0, current.column()))
            self.view.selectionModel().setCurrentIndex(index, flag.ClearAndSelect | flag.Rows)
            self.view.scrollTo(index)
            self._following = False

    def _refuse(self, index: QModelIndex, typed: str, reason: str) -> None:
        """Say why, and hand the entry back to be mended, once the old editor has closed."""
        row, column = index.row(), index.column()

        def reopen() -> None:
            cell = self.model.index(row, column)
            if self.isAncestorOf(self.window().focusWidget()) and cell.isValid():
                self.view.setCurrentIndex(cell)
                if self.view.indexWidget(cell) is None:
                    self.view.edit(cell)
                if isinstance(editor := self.view.indexWidget(cell), QLineEdit):
                    editor.setText(typed)
                    editor.selectAll()

        self._explain(reason)
        QTimer.singleShot(0, self, reopen)

    def _explain(self, reason: str) -> None:
        palette = self.message.palette()
        palette.setColor(QPalette.ColorRole.WindowText, theme_of(self).alarm)
        self.message.setPalette(palette)
        self.message.setText(f"{reason[0].upper()}{reason[1:]}.")
        self.message.show()
