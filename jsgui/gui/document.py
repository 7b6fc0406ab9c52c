"""The one object that every view watches."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from jsgui.drawing.chart import NO_FOCUS, Focus
from jsgui.model.instance import Instance
from jsgui.model.result import Result
from jsgui.model.schedule import Schedule
from jsgui.solvers.settings import Settings


class State(NamedTuple):
    """What undo restores. Its parts are immutable and shared, so a step costs little."""

    shop: Instance
    plan: Result | None = None
    """May belong to an earlier state of the shop, and is then out of date."""


class Selection(NamedTuple):
    """By name, so that it survives edits and applies to an older schedule too."""

    job: str | None = None
    step: int | None = None
    machine: str | None = None


class Document(QObject):
    replaced = Signal()
    """Another shop was opened. The other signals follow."""
    shop_changed = Signal()
    schedule_changed = Signal()
    selection_changed = Signal()
    settings_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.settings = Settings()
        self.selection = Selection()
        self._state = State(Instance([]))
        self._live: Schedule | None = None

    @property
    def shop(self) -> Instance:
        return self._state.shop

    @property
    def plan(self) -> Result | None:
        return self._state.plan

    @property
    def schedule(self) -> Schedule | None:
        """The one on screen: a running search's best, or else the plan's."""
        return self._live or (self.plan.schedule if self.plan else None)

    @property
    def current_schedule(self) -> Schedule | None:
        """The one on screen, unless it is out of date."""
        schedule = self.schedule
        current = schedule and (schedule.instance is self.shop or schedule.instance == self.shop)
        return schedule if current else None

    @property
    def out_of_date(self) -> bool:
        return self.schedule is not None and self.current_schedule is None

    def open(self, shop: Instance, plan: Result | None = None) -> None:
        self._state, self._live, self.selection = State(shop, plan), None, Selection()
        self.undo_stack.clear()
        for signal in (self.replaced, self.shop_changed, self.schedule_changed):
            signal.emit()
        self.selection_changed.emit()

    def edit(self, text: str, shop: Instance) -> None:
        if shop != self.shop:
            self.undo_stack.push(_Change(self, text, self._state, State(shop, self.plan)))

    def accept(self, text: str, plan: Result) -> None:
        self._live = None
        self.undo_stack.push(_Change(self, text, self._state, State(self.shop, plan)))

    def show_live(self, schedule: Schedule | None) -> None:
        self._live = schedule
        self.schedule_changed.emit()

    def restore(self, state: State) -> None:
        """For the undo stack alone."""
        before, self._state = self._state, state
        if state.shop is not before.shop:
            self.shop_changed.emit()
        self.schedule_changed.emit()

    def set_settings(self, settings: Settings) -> None:
        if settings != self.settings:
            self.settings = settings
            self.settings_changed.emit()

    def select(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def select_vertex(self, shop: Instance, vertex: int | None) -> None:
        if vertex is None:
            self.select(Selection())
        else:
            job, step = shop.locate(vertex)
            self.select(Selection(shop.jobs[job].name, step))

    def focus_in(self, shop: Instance) -> Focus:
        """The selection in terms of ``shop``, as far as it exists there."""
        name, step, machine = self.selection
        if machine is not None:
            return Focus(machine=shop.machine_numbers.get(machine))
        job = None if name is None else shop.job_numbers.get(name)
        if job is None:
            return NO_FOCUS
        if step is None or step >= len(shop.jobs[job].operations):
            return Focus(job=job)
        vertex = int(shop.graph.first[job]) + step
        return Focus(vertex, job, int(shop.graph.machine[vertex]))


class _Change(QUndoCommand):
    def __init__(self, document: Document, text: str, before: State, after: State) -> None:
        super().__init__(text)
        self._document, self._before, self._after = document, before, after

    def redo(self) -> None:
        self._document.restore(self._after)

    def undo(self) -> None:
        self._document.restore(self._before)
