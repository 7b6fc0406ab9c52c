"""What becomes of the work of machines that are deleted or merged."""

from PySide6.QtWidgets import QComboBox, QRadioButton, QWidget

from jsgui.gui.appearance.widgets import plain_label
from jsgui.gui.dialogs.base import Dialog
from jsgui.gui.dialogs.messages import ask
from jsgui.gui.document import Document
from jsgui.model.shop.edits import machines
from jsgui.model.shop.edits.lists import without
from jsgui.model.words import counted, listed


class MachineWorkDialog(Dialog):
    def __init__(self, parent: QWidget, document: Document, doomed: list[int]) -> None:
        super().__init__(parent, "Delete machines", "Delete")
        self._document, self._doomed = document, doomed
        shop = document.shop
        names = listed([shop.machines[number] for number in doomed], 5)
        work = counted(len(machines.work_of(shop, doomed)), "step")
        self.hand_over = QRadioButton("&Move that work to:")
        self.drop = QRadioButton("&Take those steps out of their jobs")
        self.heir = QComboBox()
        self.heir.addItems(without(shop.machines, doomed))
        self.body.addWidget(plain_label(f"There is work on {names}: {work}.", wrap=True))
        for widget in (self.hand_over, self.heir, self.drop):
            self.body.addWidget(widget)
        self.hand_over.setEnabled(self.heir.count() > 0)
        self.hand_over.toggled.connect(self.heir.setEnabled)
        (self.hand_over if self.heir.count() else self.drop).setChecked(True)
        self.accepted.connect(self._delete)

    def _delete(self) -> None:
        heir = self.heir.currentText() if self.hand_over.isChecked() else None
        shop = machines.delete(self._document.shop, self._doomed, heir)
        self._document.edit("delete machine", shop)


def offer_merge(parent: QWidget, document: Document, number: int, heir: str) -> None:
    name = document.shop.machines[number]

    def merge() -> None:
        document.edit("merge machines", machines.merge(document.shop, number, heir))

    text = f"There is already a machine named {heir}. Give it the work and the downtime of {name}?"
    ask(parent, "Merge machines", text, {"&Merge": merge})
