"""Pinning parts of the plan on screen, and asking about pins that an edit runs into."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from jsgui.gui.dialogs.daily.freeze import FreezeDialog
from jsgui.gui.dialogs.messages import ask
from jsgui.gui.document import Document
from jsgui.model.plan.clashes import clashes
from jsgui.model.plan.upkeep import pins
from jsgui.model.shop.instance import Instance
from jsgui.model.times import Duration

_MOST_LISTED = 8


class Pinning(QObject):
    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        document.clashed.connect(self._ask)

    def can_pin(self, whole_job: bool) -> bool:
        document, plan = self._document, self._document.plan
        job, step, _ = document.selection
        known = plan is not None and job in plan.schedule.instance.job_numbers
        return known and job in document.shop.job_numbers and (whole_job or step is not None)

    def can_unpin(self) -> bool:
        shop, focus = self._document.shop, self._document.focus_in(self._document.shop)
        return focus.job is not None and len(shop.jobs[focus.job].pins) > (
            self._document.selection.step or 0
        )

    def pin(self, whole_job: bool) -> None:
        document, (job, step, _) = self._document, self._document.selection
        if document.plan and job is not None:
            count = document.shop.operation_count if whole_job or step is None else step + 1
            shop = pins.pinned(document.shop, document.plan.schedule, {job: count})
            document.edit_around_plan("pin", shop, bound_holds=True)

    def unpin(self) -> None:
        document, (job, step, _) = self._document, self._document.selection
        if job is not None:
            document.edit_around_plan("unpin", pins.unpinned(document.shop, {job: step or 0}))

    def unpin_all(self) -> None:
        self._document.edit_around_plan("unpin all", pins.thawed(self._document.shop))

    def ask_to_freeze(self) -> None:
        FreezeDialog(self._window, self._document, self._freeze).open()

    def _freeze(self, until: Duration) -> None:
        document = self._document
        if document.plan:
            shop = pins.frozen(document.shop, document.plan.schedule, until)
            document.edit_around_plan("pin", shop, until >= document.shop.frozen_until)

    def _ask(self, text: str, shop: Instance) -> None:
        found = clashes(shop)
        lines = [f"{clash}." for clash in found[:_MOST_LISTED]]
        if len(found) > _MOST_LISTED:
            lines.append(f"And {len(found) - _MOST_LISTED:,} more.")
        ask(
            self._window,
            "Pinned work is in the way",
            "\n".join(
                [*lines, "", "A step that is unpinned is planned anew, with the rest of its job."]
            ),
            {"&Unpin": lambda: self._document.edit(text, pins.without_clashes(shop))},
            ("&Keep the pins, and cancel the change", lambda: None),
        )
