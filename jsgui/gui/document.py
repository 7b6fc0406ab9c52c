"""The one object that every view watches."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from jsgui.drawing.charts.chart import NO_FOCUS, Focus
from jsgui.model.plan.clashes import clashes
from jsgui.model.plan.project import Project
from jsgui.model.plan.proofs import Proofs
from jsgui.model.plan.result import Result
from jsgui.model.plan.schedule import Schedule
from jsgui.model.plan.settings import Settings
from jsgui.model.plan.transfer import transferred_plan
from jsgui.model.shop.edits.lists import without
from jsgui.model.shop.instance import Instance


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
    clashed = Signal(str, object)
    runs_changed = Signal()
    compared_changed = Signal()
    work_changed = Signal()
    """Something that a project file holds has changed, or has been saved."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.settings = Settings()
        self.selection = Selection()
        self._state = State(Instance([]))
        self._plan: Result | None = None
        self._live: Schedule | None = None
        self.proofs = Proofs()
        self.searching = False
        self.source: Path | None = None
        """The file that the shop came from, if an export must not replace it."""
        self.path: Path | None = None
        """The project file."""
        self.runs: tuple[Result, ...] = ()
        """A log book: undoing a run takes back its plan, and leaves it listed."""
        self.compared: tuple[Result, ...] = ()
        self._saved: tuple[State, tuple[Result, ...]] | None = self._state, self.runs
        self.schedule_changed.connect(self.work_changed)
        self.runs_changed.connect(self.work_changed)

    @property
    def shop(self) -> Instance:
        return self._state.shop

    @property
    def plan(self) -> Result | None:
        """With the best bound that is known for its shop."""
        return self._plan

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

    @property
    def movable_plan(self) -> Result | None:
        """The plan, if it is on screen and up to date, and no search is about to replace it."""
        return self.plan if not self.searching and self.current_schedule else None

    @property
    def selected_vertex(self) -> int | None:
        return self.focus_in(self.shop).vertex

    @property
    def modified(self) -> bool:
        if self._saved is None or self._live is not None:
            return True
        state, runs = self._saved
        return self._state is not state or list(map(id, runs)) != list(map(id, self.runs))

    def project(self) -> Project:
        """A running search's best schedule counts as the plan."""
        plan = Result(self._live, 0, objective=self.settings.objective) if self._live else self.plan
        return Project(self.shop, plan, self.runs, self.settings)

    def open(self, shop: Instance) -> None:
        self.open_project(Project(shop))

    def open_project(self, project: Project, path: Path | None = None, saved: bool = True) -> None:
        self._state, self.runs, self.path = State(project.shop, project.plan), project.runs, path
        self._live, self.selection, self.compared = None, Selection(), ()
        self._saved = (self._state, self.runs) if saved else None
        self.proofs, self.source = Proofs([*project.runs, project.plan]), None
        self._plan = project.plan and self.proofs.applied(project.plan)
        self.undo_stack.clear()
        settings = project.settings or self.settings
        pointless = settings.objective == "tardiness" and not project.shop.has_due_dates
        self.set_settings(replace(settings, objective="makespan") if pointless else settings)
        for signal in (self.replaced, self.shop_changed, self.schedule_changed, self.runs_changed):
            signal.emit()
        self.compared_changed.emit()
        self.selection_changed.emit()

    def receipt(self) -> Callable[[Path], None]:
        """To be called once the work as it stands now is in a file. Edits may go on meanwhile."""
        saved = self._state, self.runs

        def mark_saved(path: Path) -> None:
            self._saved, self.path = saved, path
            self.work_changed.emit()

        return mark_saved

    def edit(self, text: str, shop: Instance) -> None:
        """One that would leave a pin impossible is not made, but announced by ``clashed``."""
        if shop == self.shop:
            return
        if clashes(shop):
            self.clashed.emit(text, shop)
        else:
            self._push(text, State(shop.coloured_like(self.shop), self.plan))

    def edit_around_plan(self, text: str, shop: Instance, bound_holds: bool = False) -> None:
        """An edit that leaves the plan up to date, if it still fits."""
        plan = self.movable_plan if shop != self.shop else None
        if plan := plan and transferred_plan(plan, shop, bound_holds):
            self._push(text, State(shop, plan))
        else:
            self.edit(text, shop)

    def accept(self, text: str, plan: Result) -> None:
        self._live = None
        self._push(text, State(self.shop, plan))

    def log_run(self, result: Result) -> None:
        self.proofs.add(result)
        self._set_runs((*self.runs, result := self.proofs.applied(result)))
        self.accept("solve", result)

    def return_to(self, text: str, plan: Result) -> None:
        """Take a plan, and the shop as it was when that was made."""
        self._push(text, State(plan.schedule.instance, plan))

    def delete_runs(self, numbers: Collection[int]) -> None:
        doomed = {number: self.runs[number] for number in sorted(numbers)}

        def put_back() -> None:
            runs = list(self.runs)
            for number, run in doomed.items():
                runs.insert(number, run)
            self._set_runs(tuple(runs))

        self.compare(())
        self.undo_stack.push(
            _Change("delete runs", lambda: self._set_runs(without(self.runs, doomed)), put_back)
        )

    def compare(self, runs: tuple[Result, ...]) -> None:
        self.compared = runs
        self.compared_changed.emit()

    def _set_runs(self, runs: tuple[Result, ...]) -> None:
        self.runs = runs
        self.runs_changed.emit()

    def _push(self, text: str, state: State) -> None:
        restore = self._restore
        self.undo_stack.push(_Change(text, partial(restore, state), partial(restore, self._state)))

    def show_live(self, schedule: Schedule | None) -> None:
        self._live = schedule
        self.schedule_changed.emit()

    def _restore(self, state: State) -> None:
        before, self._state = self._state, state
        self._plan = state.plan and self.proofs.applied(state.plan)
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
    def __init__(self, text: str, redo: Callable[[], None], undo: Callable[[], None]) -> None:
        super().__init__(text)
        self._redo, self._undo = redo, undo

    def redo(self) -> None:
        self._redo()

    def undo(self) -> None:
        self._undo()
