"""Telling jsgui how to read a table, with a preview of its cells and of the routes they give."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QHBoxLayout,
    QPlainTextEdit,
    QPushButton,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from jsgui.formats.findings import Findings, UnclearError
from jsgui.formats.options import (
    COLUMN_ROLES,
    DATE_ORDERS,
    LAYOUTS,
    NO_COLUMN,
    PLANNING_ROLES,
    TIME_UNITS,
    ImportOptions,
)
from jsgui.formats.reading import read_cells
from jsgui.formats.tables.cells.grid import Grid, column_letter
from jsgui.formats.tables.mapping.profile import Table
from jsgui.formats.tables.sheets import find_shops
from jsgui.gui.appearance.widgets import plain_label
from jsgui.gui.dialogs.base import Dialog
from jsgui.gui.dialogs.calendar import CalendarDialog
from jsgui.model.errors import InputError
from jsgui.model.shop.calendar import Calendar
from jsgui.model.shop.instance import Instance
from jsgui.model.words import sentence

PREVIEW_LINES = 300
PREVIEW_COLUMNS = 60
_ENCODINGS = ("utf-8", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp850", "cp932", "gbk")
_ROLES_OF = {
    None: COLUMN_ROLES,
    "operations": ("job", "step", "machine", "duration", *PLANNING_ROLES),
    "pairs": ("job", "machine", *PLANNING_ROLES),
    "routes": ("job", "route", *PLANNING_ROLES),
}


def _choice(options: dict[str, str]) -> QComboBox:
    box = QComboBox()
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(24)
    _fill(box, options)
    return box


def _fill(box: QComboBox, options: dict[str, str]) -> None:
    chosen = box.currentData()
    box.clear()
    box.addItem("Automatic", None)
    for value, label in options.items():
        box.addItem(label, value)
    box.setCurrentIndex(max(0, box.findData(chosen)))


class ImportDialog(Dialog):
    def __init__(
        self, parent: QWidget, path: Path, grids: list[Grid], given: ImportOptions, cause: str
    ) -> None:
        super().__init__(parent, f"Import {path.name}", "Import")
        self._path, self._grids = path, _shortened(grids)
        self._updating = False
        sheets = {grid.sheet: grid.sheet for grid in grids if grid.sheet}
        self.choices = {
            "sheet": _choice(sheets),
            "layout": _choice(
                {
                    key: text.capitalize()
                    for key, text in LAYOUTS.items()
                    if sheets or "matri" not in key
                }
            ),
            "machine_sheet": _choice(sheets),
            "decimal": _choice({"point": "Point, as in 1,234.5", "comma": "Comma, as in 1.234,5"}),
            "date_order": _choice(DATE_ORDERS),
            "time_unit": _choice({unit: unit for unit in TIME_UNITS}),
            "encoding": _choice(
                {name: name.replace("cp125", "Windows-125") for name in _ENCODINGS}
            ),
        }
        self.columns = {role: _choice({}) for role in COLUMN_ROLES}
        self.header_row = QSpinBox(minimum=-1, maximum=PREVIEW_LINES, value=-1)
        self.header_row.setSpecialValueText("Automatic")
        self.header_row.setToolTip("0 if the table has no header")
        self.unit = QCheckBox("Unit time: no durations are needed")
        self.unit.setChecked(given.unit)
        self._calendar = given.calendar
        self.calendar_button = QPushButton("Set the calendar…")
        self.calendar_button.clicked.connect(self._ask_for_calendar)
        self.cells = QTableWidget()
        self.cells.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.routes = QPlainTextEdit(readOnly=True)
        self._arrange(cause)

        for name, box in self.choices.items():
            box.setCurrentIndex(max(0, box.findData(getattr(given, name))))
        self.choices["encoding"].currentIndexChanged.connect(self._decode_again)
        for box in (*self.choices.values(), *self.columns.values()):
            box.currentIndexChanged.connect(self._update)
        self.header_row.valueChanged.connect(self._update)
        self.unit.toggled.connect(self._update)
        self._update()

    def _arrange(self, cause: str) -> None:
        self._form = form = QFormLayout()
        for label, name in (
            ("Sheet", "sheet"),
            ("Layout", "layout"),
            ("Machine sheet", "machine_sheet"),
        ):
            form.addRow(label, self.choices[name])
        form.addRow("Header row", self.header_row)
        for role, box in self.columns.items():
            form.addRow(f"{role.capitalize()} column", box)
        for label, name in (
            ("Decimal mark", "decimal"),
            ("Time unit", "time_unit"),
            ("Dates", "date_order"),
            ("Encoding", "encoding"),
        ):
            form.addRow(label, self.choices[name])
        form.addRow("Calendar", self.calendar_button)
        form.addRow(self.unit)
        form.setVerticalSpacing(3)
        previews = QVBoxLayout()
        previews.addWidget(self.cells, 3)
        previews.addWidget(plain_label("The routes as they would be read"))
        previews.addWidget(self.routes, 2)
        row = QHBoxLayout()
        row.addLayout(form)
        row.addLayout(previews, 1)
        if cause:
            self.body.addWidget(plain_label(sentence(cause), wrap=True))
        self.body.addLayout(row, 1)
        self.resize(980, 560)

    def options(self) -> ImportOptions:
        shown = {role: box for role, box in self.columns.items() if self._form.isRowVisible(box)}
        return ImportOptions(
            columns={role: box.currentData() for role, box in shown.items() if box.currentData()},
            header_row=None if self.header_row.value() < 0 else self.header_row.value(),
            unit=self.unit.isChecked(),
            calendar=self._calendar,
            **{
                name: box.currentData()
                for name, box in self.choices.items()
                if self._form.isRowVisible(box)
            },
        )

    def _ask_for_calendar(self) -> None:
        units = self.choices["time_unit"]

        def use(calendar: Calendar | None, unit: str, _keep_dates: bool) -> None:
            if calendar and unit not in TIME_UNITS:
                raise InputError(f"a table's time unit is one of {', '.join(TIME_UNITS)}")
            self._calendar = calendar
            units.setCurrentIndex(max(0, units.findData(unit)))
            self._update()

        CalendarDialog(self, self._calendar, units.currentData() or self._unit_found(), use).open()

    def _unit_found(self) -> str:
        options = self.options()
        undated = replace(
            options, columns={**options.columns, **dict.fromkeys(PLANNING_ROLES, NO_COLUMN)}
        )
        try:
            return self._shop(undated).time_unit
        except InputError:
            return ""

    def _shop(self, options: ImportOptions) -> Instance:
        _, entries = find_shops(self._grids, self._path.stem, options)
        return entries[0].read(Findings()).instance

    def _decode_again(self) -> None:
        try:
            self._grids = _shortened(read_cells(self._path, self.choices["encoding"].currentData()))
        except InputError:
            self.choices["encoding"].setCurrentIndex(0)

    def _update(self) -> None:
        if self._updating:
            return
        self._updating = True
        try:
            self._show_rows()
            sheet = self.choices["sheet"].currentData()
            self._show_cells(next((g for g in self._grids if g.sheet == sheet), self._grids[0]))
            self._show_routes()
        finally:
            self._updating = False

    def _show_rows(self) -> None:
        layout, workbook = self.choices["layout"].currentData(), bool(self._grids[0].sheet)
        for role, box in self.columns.items():
            self._form.setRowVisible(box, role in _ROLES_OF.get(layout, ()))
        self._form.setRowVisible(self.header_row, layout in _ROLES_OF)
        self._form.setRowVisible(self.choices["sheet"], workbook)
        self._form.setRowVisible(self.choices["machine_sheet"], layout not in _ROLES_OF)
        self._form.setRowVisible(self.choices["encoding"], not workbook)

    def _show_cells(self, grid: Grid) -> None:
        table = Table(grid, self.options().header_row)
        letters = [column_letter(column) for column in range(min(grid.width, PREVIEW_COLUMNS))]
        self.cells.clear()
        self.cells.setColumnCount(len(letters))
        self.cells.setRowCount(len(grid.lines))
        self.cells.setHorizontalHeaderLabels(letters)
        self.cells.setVerticalHeaderLabels([str(line.number) for line in grid.lines])
        bold = self.font()
        bold.setBold(True)
        for row, line in enumerate(grid.lines):
            for column, text in enumerate(line.texts()[:PREVIEW_COLUMNS]):
                item = QTableWidgetItem(text)
                if line is table.header:
                    item.setFont(bold)
                self.cells.setItem(row, column, item)
        # By number with a sign, which no title can be mistaken for.
        titles = {
            f"#{n + 1}": f"{letter}  {table.header.text(n)}" for n, letter in enumerate(letters)
        }
        for box in self.columns.values():
            _fill(box, titles | {NO_COLUMN: "None"})

    def _show_routes(self) -> None:
        try:
            shop = self._shop(self.options())
        except InputError as error:
            self.routes.setPlainText(error.cause if isinstance(error, UnclearError) else str(error))
            self.confirm.setEnabled(False)
            return
        lines = (
            f"{job.name}:  "
            + " → ".join(f"{machine} ({time})" for machine, time in job.operations)
            + ("" if job.due is None else f",  due {shop.when(job.due, end=True)}")
            for job in shop.jobs
        )
        self.routes.setPlainText("\n".join(lines))
        self.confirm.setEnabled(True)


def _shortened(grids: list[Grid]) -> list[Grid]:
    return [grid._replace(lines=grid.lines[:PREVIEW_LINES]) for grid in grids]
