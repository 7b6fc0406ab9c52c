"""Making a random shop."""

from collections.abc import Callable

from PySide6.QtWidgets import QComboBox, QFormLayout, QSpinBox, QStackedWidget, QWidget

from jsgui.gui.appearance.widgets import plain_label
from jsgui.gui.dialogs.base import Dialog
from jsgui.model.errors import InputError
from jsgui.model.shop.generators import GENERATORS, Generator
from jsgui.model.shop.instance import Instance


class RandomShopDialog(Dialog):
    def __init__(self, parent: QWidget, use: Callable[[Instance], None]) -> None:
        super().__init__(parent, "New random shop", "Create")
        self._use = use
        self.kind = QComboBox()
        self.fields: dict[str, QSpinBox] = {}
        self.problem = plain_label(wrap=True)
        pages = QStackedWidget()
        for name, generator in GENERATORS.items():
            self.kind.addItem(generator.title, name)
            pages.addWidget(self._page(generator))
        self.kind.currentIndexChanged.connect(pages.setCurrentIndex)
        for widget in (self.kind, pages, self.problem):
            self.body.addWidget(widget)

    def _page(self, generator: Generator) -> QWidget:
        page = QWidget()
        form = QFormLayout(page)
        for name, default in generator.defaults.items():
            self.fields[name] = QSpinBox(maximum=2**31 - 1, value=default)
            form.addRow(name.replace("_", " ").capitalize(), self.fields[name])
        return page

    def accept(self) -> None:
        generator = GENERATORS[self.kind.currentData()]
        try:
            shop = generator.make(
                **{name: self.fields[name].value() for name in generator.defaults}
            )
        except InputError as error:
            self.problem.setText(f"Cannot create it: {error}.")
            return
        super().accept()
        self._use(shop)
