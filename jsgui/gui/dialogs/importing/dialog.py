"""Telling jsgui how to read a file's tables. Every choice is tried at once on all their cells."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import (
    QHBoxLayout,
    QListWidget,
    QPlainTextEdit,
    QPushButton,
    QTabBar,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from jsgui.formats.findings import Spot, UnclearError, warnings_first
from jsgui.formats.options import LAYOUTS, NO_COLUMN, PLANNING_ROLES, TIME_UNITS, ImportOptions
from jsgui.formats.reading import read_cells
from jsgui.formats.tables.cells.grid import Grid
from jsgui.formats.trial import Trial, try_reading
from jsgui.gui.appearance.widgets import plain_label, set_alarm
from jsgui.gui.dialogs.base import Dialog
from jsgui.gui.dialogs.calendar import CalendarDialog
from jsgui.gui.dialogs.importing.advice import in_window_words, pointer
from jsgui.gui.dialogs.importing.cells import Cells, RoleHeader
from jsgui.gui.dialogs.importing.form import OptionsForm
from jsgui.gui.workers import BackgroundTask
from jsgui.model.errors import InputError
from jsgui.model.shop.calendar import Calendar
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.step import Step
from jsgui.model.words import counted, sentence

_QUICK_LINES = 2000
"""A longer table is tried off the GUI thread."""
_MOST_ROUTES = 200


class ImportDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        path: Path,
        grids: list[Grid],
        sides: list[Grid],
        given: ImportOptions,
    ) -> None:
        super().__init__(parent, f"Import {path.name}", "Import")
        self._path, self._grids, self._sides, self._options = path, grids, sides, given
        self._trial: Trial | None = None
        self._asked: set[str] = set()
        self._doubt = ""
        self._spots: list[Spot | None] = []
        self.task = BackgroundTask(self)
        self.headline, self.form, self.tabs = plain_label(wrap=True), OptionsForm(grids), QTabBar()
        self.cells, self.view = Cells(), QTableView()
        self.roles = RoleHeader(self.view)
        self.view.setModel(self.cells)
        self.view.setHorizontalHeader(self.roles)
        self.view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.problems, self.routes = QListWidget(), QPlainTextEdit(readOnly=True)
        self.problems.setWordWrap(True)
        self.leave_out = QPushButton("&Leave its job out", autoDefault=False)
        self.restore = QPushButton("&Undo the corrections", autoDefault=False)
        self._arrange()
        self.form.changed.connect(self._take_form)
        self.form.calendar.clicked.connect(self._ask_for_calendar)
        self.roles.chosen.connect(self._assign)
        self.cells.corrected.connect(self._correct)
        self.tabs.currentChanged.connect(self._show_table)
        self.problems.currentRowChanged.connect(self._go_to)
        self.problems.clicked.connect(lambda index: self._go_to(index.row()))
        self.leave_out.clicked.connect(self._leave_out)
        self.restore.clicked.connect(lambda: self._change(corrections={}, skipped_jobs=()))
        self.task.failed.connect(lambda error: self.headline.setText(sentence(str(error))))
        self._change()

    def options(self) -> ImportOptions:
        return self._options

    def _arrange(self) -> None:
        self.tabs.setExpanding(False)
        self.headline.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 4)
        for _ in (*self._grids, *self._sides):
            self.tabs.addTab("")
        buttons, right, both = QHBoxLayout(), QVBoxLayout(), QHBoxLayout()
        buttons.addWidget(plain_label("Type in a cell to correct it. The file is not changed."), 1)
        buttons.addWidget(self.leave_out)
        buttons.addWidget(self.restore)
        right.setSpacing(2)
        right.addWidget(self.tabs)
        right.addWidget(self.view, 5)
        right.addLayout(buttons)
        right.addWidget(self.problems, 2)
        right.addWidget(self.routes, 2)
        both.addWidget(self.form)
        both.addLayout(right, 1)
        self.body.addWidget(self.headline)
        self.body.addLayout(both, 1)
        self.resize(1120, 600)

    def _change(self, **fields: Any) -> None:
        self._options = options = replace(self._options, **fields)
        self.confirm.setEnabled(False)
        grids, sides = self._grids, self._sides
        if sum(len(grid.lines) for grid in (*grids, *sides)) <= _QUICK_LINES:
            self._show(try_reading(grids, sides, options))
        else:
            self.headline.setText("Reading…")
            self.task.start(lambda _: try_reading(grids, sides, options), self._show)

    def _take_form(self) -> None:
        fields, self._doubt = self.form.fields(), ""
        if fields["encoding"] != self._options.encoding:
            try:
                self._grids = read_cells(self._path, fields["encoding"])
            except InputError as error:
                fields["encoding"], self._doubt = self._options.encoding, sentence(str(error))
        if fields["sheet"] != self._options.sheet:
            fields["columns"] = {}
        self._change(**fields)

    def _assign(self, column: int, role: str) -> None:
        """The roles of the other columns become choices too, so that none changes unseen."""
        assert self._trial is not None
        mapped, self._doubt = self._trial.tables[self.cells.grid.key], ""
        self._change(columns={**self._options.columns, **mapped.chosen(column, role)})

    def _correct(self, spots: list[Spot], text: str) -> None:
        table, line, column = spots[0]
        self._change(corrections={**self._options.corrections, (table, line, column or 0): text})

    def _job_of_problem(self) -> str | None:
        row = self.problems.currentRow()
        spot = self._spots[row] if 0 <= row < len(self._spots) else None
        return self._trial.job_at(spot) if self._trial and spot else None

    def _leave_out(self) -> None:
        if job := self._job_of_problem():
            self._change(skipped_jobs=(*self._options.skipped_jobs, job))

    def _show(self, trial: Trial) -> None:
        first, self._trial, error = self._trial is None, trial, trial.error
        if isinstance(error, UnclearError) and error.proposal and error.cause not in self._asked:
            self._asked.add(error.cause)
            self._doubt = f"{sentence(error.cause)} The likeliest reading is chosen: check it."
            self._options = ImportOptions(**error.proposal).over(self._options)
            self._trial = None if first else trial
            self._change()
            return
        self.form.show_options(self._options, trial.routes is None)
        for number, (key, mapped) in enumerate(trial.tables.items()):
            kind = "routes" if mapped.kind in LAYOUTS or key == trial.routes else mapped.kind
            self.tabs.setTabText(
                number, f"{key or self._path.name}: {kind or 'not used'}".replace("&", "&&")
            )
        if first:
            self.tabs.setCurrentIndex(list(trial.tables).index(trial.routes) if trial.routes else 0)
        self._show_outcome(trial)
        self._show_table()
        self.problems.setCurrentRow(0)
        self.restore.setEnabled(bool(self._options.corrections or self._options.skipped_jobs))

    def _show_outcome(self, trial: Trial) -> None:
        error, opened = trial.error, trial.opened
        problems = (
            [error.cause] if isinstance(error, UnclearError) else error.problems if error else []
        )
        self._spots = [getattr(problem, "spot", None) for problem in problems]
        self.problems.clear()
        self.problems.addItems([in_window_words(sentence(p), "on the left") for p in problems])
        if opened:
            outcome = f"{opened.instance.size_text()}, read as a {opened.format}."
            notices = (
                in_window_words(n, "on the left") for n in warnings_first(opened.notices[1:])
            )
            self.routes.setPlainText("\n".join([*notices, *_routes(opened.instance)]))
        elif isinstance(error, UnclearError):
            outcome = f"A choice is needed: see below the table. {pointer(error)}"
        else:
            outcome = f"{counted(len(problems), 'problem')} to mend."
            outcome = f"At least {outcome}" if error and error.more else outcome
        self.headline.setText(f"{self._doubt} {outcome}".strip())
        set_alarm(self.headline, opened is None)
        self.problems.setVisible(opened is None)
        self.routes.setVisible(opened is not None)
        self.leave_out.setEnabled(False)
        self.confirm.setEnabled(opened is not None)

    def _show_table(self) -> None:
        if trial := self._trial:
            key, mapped = list(trial.tables.items())[self.tabs.currentIndex()]
            texts = (self.problems.item(row).text() for row in range(self.problems.count()))
            marks = {spot: text for spot, text in zip(self._spots, texts, strict=True) if spot}
            self.cells.show(mapped, marks, self._options.corrections)
            self.roles.show_roles(mapped, key == trial.routes)

    def _go_to(self, row: int) -> None:
        job = self._job_of_problem()
        self.leave_out.setEnabled(job is not None)
        if self._trial and 0 <= row < len(self._spots) and (spot := self._spots[row]):
            self.tabs.setCurrentIndex(list(self._trial.tables).index(spot.table))
            self.view.setCurrentIndex(self.cells.index_of(spot))
            self.view.scrollTo(self.view.currentIndex())

    def _ask_for_calendar(self) -> None:
        def use(calendar: Calendar | None, unit: str, _keep_dates: bool) -> None:
            if calendar and unit not in TIME_UNITS:
                raise InputError(f"a table's time unit is one of {', '.join(TIME_UNITS)}")
            self._change(calendar=calendar, time_unit=unit or None)

        options = self._options
        undated = replace(
            options, columns={**options.columns, **dict.fromkeys(PLANNING_ROLES, NO_COLUMN)}
        )
        first_lines = [grid._replace(lines=grid.lines[:_QUICK_LINES]) for grid in self._grids]
        opened = try_reading(first_lines, self._sides, undated).opened
        unit = options.time_unit or (opened.instance.time_unit if opened else "")
        CalendarDialog(self, options.calendar, unit, use).open()


def _routes(shop: Instance) -> list[str]:
    return [
        f"{job.name}:  "
        + " → ".join(map(_step_text, job.operations))
        + ("" if job.due is None else f",  due {shop.when(job.due, end=True)}")
        for job in shop.jobs[:_MOST_ROUTES]
    ]


def _step_text(step: Step) -> str:
    return " or ".join(f"{choice.machine} ({choice.duration})" for choice in step.choices)
