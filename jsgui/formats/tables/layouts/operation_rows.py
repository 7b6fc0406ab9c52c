"""The layout with one row per operation, which is also how jsgui exports a schedule."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from jsgui.formats.contents import Shop
from jsgui.formats.findings import ALTERNATIVES, Findings
from jsgui.formats.tables.cells.grid import Line
from jsgui.formats.tables.columns import STEP_NUMBER, Table
from jsgui.formats.tables.layouts.steps import RawStep, build_shop
from jsgui.formats.tables.rows import account_for_columns, data_lines
from jsgui.formats.tables.start_times import with_starts
from jsgui.formats.values.cell import from_text
from jsgui.formats.values.durations import Typed
from jsgui.formats.values.names import Names
from jsgui.formats.values.numbers import plain_number
from jsgui.formats.values.vocabulary import UNIT_OF, words_of
from jsgui.formats.writers.schedule_table import DATE_TITLES
from jsgui.model.shop.instance import Instance
from jsgui.model.words import quoted


class OperationsReader:
    def __init__(self, table: Table, findings: Findings) -> None:
        self.table, self.grid, self.findings = table, table.grid, findings
        self.exact = table.is_own_export
        own_csv = self.exact and self.grid.delimiter == ","
        self.options = replace(table.options, decimal="point") if own_csv else table.options
        self.machine = table.required("machine")
        self.duration = (
            table.column("duration") if table.options.unit else table.required("duration")
        )
        self.job = table.required("job")
        self.step = table.column("step")
        self.unit = self._unit_column()
        self.start = table.column("start")
        self.unit_time = self.exact and table.column("colour") is not None
        self.pinned = table.column("pinned") if self.exact else None
        dates = (c for c, title in enumerate(table.names) if self.exact and title in DATE_TITLES)
        used = [*table.roles.values(), table.column("end"), *dates]
        self._lines_read: list[Line] = []
        if self.unit_time and (real := table.column("real duration")) is not None:
            self.duration = real
        account_for_columns(table, [*used, self.duration], findings)

    def read(self, name: str) -> Instance:
        lines = [
            (job, line)
            for job, route in self._routes().items()
            for line in self._sorted(job, route)
        ]
        steps = (
            RawStep(
                job,
                self._name(line, self.machine),
                self._typed(line),
                line.number,
                self.machine,
                self.duration,
            )
            for job, line in lines
        )
        grids = self.grid, self.grid
        shop = build_shop(steps, grids, name, self.options, self.findings, self.exact)
        self._lines_read = [line for _, line in lines]
        return shop.with_unit_time(self.unit_time)

    def _name(self, line: Line, column: int) -> str:
        text = line.text(column)
        return from_text(text) if self.exact and self.grid.sheet is None else text

    def _routes(self) -> dict[str, list[Line]]:
        routes: dict[str, list[Line]] = {}
        names, job = Names(self.findings, self.exact), None
        for line in self._lines():
            if text := self._name(line, self.job):
                job = names(text)
            elif job is None:
                self.findings.problem(self.grid.place(line.number, self.job), "there is no job")
                continue
            else:
                self.findings.notice("Rows with no job were given the job above them.")
            self.table.owners.append((job, line))
            if any(line.cell(column) != "" for column in (self.machine, self.duration, self.step)):
                routes.setdefault(job, []).append(line)
            else:
                self.findings.leave_out(
                    f"{self.grid.line_word.capitalize()} {line.number} has no operation."
                )
        return routes

    def _lines(self) -> Iterator[Line]:
        """Also without remarks, and without a last line that only adds up the durations."""
        lines = list(data_lines(self.table, [self.machine], self.findings))
        if lines and sum(cell != "" for cell in lines[-1].cells) == 1:
            *parts, total = (plain_number(line.text(self.duration)) for line in lines)
            if total and abs(sum(part or 0 for part in parts) - total) <= Decimal("0.0005"):
                self.findings.leave_out(
                    f"The total in {self.grid.line_word} {lines.pop().number} was ignored."
                )
        for line in lines:
            if all(
                line.cell(column) == "" for column in (self.job, self.machine, self.duration)
            ) and not STEP_NUMBER.fullmatch(line.text(self.step)):
                self.findings.leave_out(
                    f"{self.grid.line_word.capitalize()} {line.number} has no operation."
                )
            else:
                yield line

    def _sorted(self, job: str, route: list[Line]) -> list[Line]:
        if self.step is None:
            self.findings.notice(
                "There are no step numbers, so steps follow the order of the rows."
            )
            return route
        by_step: dict[Decimal, Line] = {}
        unnumbered = []
        for line in route:
            text, place = line.text(self.step), self.grid.place(line.number, self.step)
            match = STEP_NUMBER.fullmatch(text)
            if not match or match[1] == "-":
                cause = (
                    f"the step {quoted(text)} is not a number from 0"
                    if text
                    else "there is no step"
                )
                self.findings.problem(place, cause)
                unnumbered.append(line)
            elif (
                twin := by_step.setdefault(Decimal(match[2].replace(",", ".")), line)
            ) is not line:
                both = f"{self.grid.line_word}s {twin.number} and {line.number}"
                cause = f"{job} has step {text} twice, on {both}"
                if twin.cell(self.machine) != line.cell(self.machine):
                    cause += f". If either machine would do: {ALTERNATIVES}"
                self.findings.problem(place, cause)
        return [*(by_step[step] for step in sorted(by_step)), *unnumbered]

    def _unit_column(self) -> int | None:
        """``Unit`` may as well count pieces, and is then no concern of ours."""
        for _, column in self.table.candidates("unit"):
            if any(_time_unit(line.text(column)) for line in self.table.body):
                self.table.roles["unit"] = column
                return column
        return None

    def _typed(self, line: Line) -> Typed:
        if self.duration is None or (self.table.options.unit and line.cell(self.duration) == ""):
            return 1.0, None
        unit = self.table.title(self.duration).unit
        if self.unit is not None:
            unit = _time_unit(line.text(self.unit)) or unit
        return line.cell(self.duration), unit

    def with_schedule(self, shop: Instance) -> Shop:
        """For the shop that ``read`` gave, once all else has been added to it."""
        if self.start is None:
            return Shop(shop)
        return with_starts(shop, self._lines_read, self.start, self.pinned, self.findings)


def _time_unit(text: str) -> str | None:
    return UNIT_OF.get("".join(words_of(text)))
