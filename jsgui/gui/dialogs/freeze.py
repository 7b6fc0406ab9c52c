"""Choosing the time before which the plan stays as it is."""

from collections.abc import Callable

from PySide6.QtWidgets import QLineEdit, QWidget

from jsgui.formats.values.moments import typed_moment
from jsgui.gui.appearance.widgets import plain_label, set_alarm
from jsgui.gui.dialogs.base import Dialog
from jsgui.gui.document import Document
from jsgui.model.errors import InputError
from jsgui.model.times import Duration, exact_duration
from jsgui.model.words import counted, sentence


class FreezeDialog(Dialog):
    def __init__(
        self, parent: QWidget, document: Document, freeze: Callable[[Duration], None]
    ) -> None:
        super().__init__(parent, "Pin everything before a time", "Pin")
        assert document.plan is not None
        self._shop, self._schedule = document.shop, document.plan.schedule
        planned = self._schedule.instance
        vertex = document.focus_in(planned).vertex
        first = (
            self._shop.frozen_until
            if vertex is None
            else planned.time(self._schedule.starts[vertex])
        )
        self.time = QLineEdit(self._shop.when(first, iso=True))
        self.outcome = plain_label(wrap=True)
        text = (
            "What starts before this time stays where it is, and nothing else may start before it."
        )
        for widget in (plain_label(text, wrap=True), self.time, self.outcome):
            self.body.addWidget(widget)
        self.setMinimumWidth(380)
        self.time.textChanged.connect(self._update)
        self.accepted.connect(lambda: freeze(self._until()))
        self._update()

    def _until(self) -> Duration:
        return exact_duration(typed_moment(self.time.text().strip(), self._shop, end=False), "time")

    def _update(self) -> None:
        try:
            count = int(
                (self._schedule.starts < self._schedule.instance.ticks(self._until())).sum()
            )
            text, valid = f"{counted(count, 'operation')} will be pinned.", True
        except InputError as error:
            text, valid = sentence(str(error)), False
        self.outcome.setText(text)
        set_alarm(self.outcome, not valid)
        self.confirm.setEnabled(valid)
