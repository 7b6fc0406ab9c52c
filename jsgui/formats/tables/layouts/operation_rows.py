"""The layout with one row per operation, which is also how jsgui exports a schedule."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache

from jsgui.formats.findings import Findings
from jsgui.formats.options import ImportOptions
from jsgui.formats.tables.cells.grid import Line
from jsgui.formats.tables.layouts.records import (
    Routes,
    StepRecord,
    data_lines,
    skip_line,
    timed_columns,
)
from jsgui.formats.tables.mapping.mapping import Mapped
from jsgui.formats.tables.mapping.profile import STEP_NUMBER
from jsgui.formats.values.cell import NO_NAME
from jsgui.formats.values.durations import Typed
from jsgui.formats.values.names import Names
from jsgui.formats.values.numbers import plain_number, whole_number
from jsgui.formats.values.vocabulary import UNIT_OF, words_of
from jsgui.model.words import quoted

ONLY_MACHINE = "Machine"


def read_operations(mapped: Mapped, options: ImportOptions, findings: Findings) -> Routes:
    reader = _Reader(mapped, options, findings)
    owners = list(reader.owned_lines())
    routes: dict[str, list[Line]] = {}
    for job, line in owners:
        if _has_any(line, reader.telling):
            routes.setdefault(job, []).append(line)
        else:
            skip_line(reader.grid, line, findings)
    steps = [step for job, lines in routes.items() for step in reader.route(job, lines)]
    return Routes(steps, (reader.grid, reader.grid), mapped, owners)


class _Reader:
    def __init__(self, mapped: Mapped, options: ImportOptions, findings: Findings) -> None:
        self.mapped = mapped
        self.grid = mapped.table.grid
        self.options = options
        self.findings = findings
        self.column = column = mapped.columns.get
        self.machine, self.step, self.duration = map(column, ("machine", "step", "duration"))
        self.telling = [
            self.machine,
            self.duration,
            self.step,
            column("per-piece"),
            column("rate"),
            column("centre"),
            *(time for _, time in mapped.pairs),
        ]
        self.telling = [column for column in self.telling if column is not None]
        self.unit = None if self.duration is None else mapped.profile("duration").title.unit

    def owned_lines(self) -> Iterator[tuple[str, Line]]:
        names, job, column = Names(self.findings, self.mapped.is_exact), None, self.column("job")
        for line in self._lines():
            if text := self.mapped.name_in(line, column):
                job = names(text)
            elif job is None:
                self.findings.problem(self.grid.place(line.number, column), "there is no job")
                continue
            else:
                self.findings.notice("Rows with no job were given the job above them.")
            if job not in self.options.skipped_jobs:
                yield job, line

    def _lines(self) -> Iterator[Line]:
        """Also without remarks, and without a last line that only adds up the durations."""
        lines = list(
            data_lines(self.mapped, [] if self.machine is None else [self.machine], self.findings)
        )
        if lines and sum(cell != "" for cell in lines[-1].cells) == 1:
            *parts, total = (Decimal(plain_number(line.text(self.duration)) or 0) for line in lines)
            if total and abs(sum(parts) - total) <= Decimal("0.0005"):
                word, number = self.grid.line_word, lines.pop().number
                self.findings.leave_out(f"The total in {word} {number} was ignored.")
        columns = [c for c in (self.column("job"), *self.telling) if c not in (None, self.step)]
        for line in lines:
            if not _has_any(line, columns) and _rank(line.text(self.step)) is None:
                skip_line(self.grid, line, self.findings)
            else:
                yield line

    def route(self, job: str, lines: list[Line]) -> Iterator[StepRecord]:
        labels = self.column("number", self.step)
        for place, ways in enumerate(self._steps(job, lines), 1):
            number = ways[0].text(labels)
            if not number.isdecimal() and (whole := whole_number(number)) is not None:
                number = str(whole)  # As a spreadsheet may write it: 10.0.
            number = "" if number == str(place) else number
            if self.mapped.pairs:
                yield from self._choices_along(job, ways[0], number)
                continue
            for line in ways:
                yield StepRecord(
                    job,
                    self._machine(line),
                    self._typed(line),
                    line,
                    self.machine,
                    self.duration,
                    number,
                    line is not ways[0],
                )

    def _choices_along(self, job: str, line: Line, number: str) -> Iterator[StepRecord]:
        records = timed_columns(self.mapped, job, line)
        if not records:
            self.findings.problem(self.grid.place(line.number), "no machine has a time")
        for place, record in enumerate(records):
            yield record._replace(number=number, is_choice=place > 0)

    def _machine(self, line: Line) -> str:
        if self.machine is None:
            return ONLY_MACHINE
        name = self.mapped.name_in(line, self.machine)
        return (name in NO_NAME and line.text(self.column("centre"))) or name

    def _steps(self, job: str, lines: list[Line]) -> list[list[Line]]:
        """The lines of each step. Neighbours with one number and other machines are choices."""
        if self.step is None:
            return self._unnumbered(lines)
        by_rank: dict[Decimal, list[Line]] = {}
        unnumbered, previous = [], None
        for line in lines:
            text, cause = line.text(self.step), None
            if (rank := _rank(text)) is None:
                cause = (
                    f"the step {quoted(text)} is not a number from 0"
                    if text
                    else "there is no step"
                )
                unnumbered.append([line])
            elif twins := by_rank.setdefault(rank, []):
                cause = self._repeat(job, text, twins, line, rank == previous)
            if cause:
                self.findings.problem(self.grid.place(line.number, self.step), cause)
            elif rank is not None:
                by_rank[rank].append(line)
            previous = rank
        return [*(by_rank[rank] for rank in sorted(by_rank)), *unnumbered]

    def _repeat(
        self, job: str, step: str, twins: list[Line], line: Line, adjacent: bool
    ) -> str | None:
        both = f"{self.grid.line_word}s {twins[-1].number} and {line.number}"
        cause = f"{job} has step {step} twice, on {both}"
        if any(self._machine(twin).casefold() == self._machine(line).casefold() for twin in twins):
            return cause
        if not adjacent:
            return f"{cause}. If either machine would do, put the two next to each other"
        self.findings.notice("Neighbouring rows of one step were read as a choice of machines.")
        return None

    def _unnumbered(self, lines: list[Line]) -> list[list[Line]]:
        """One named operation on machines that are named alike is a choice."""
        self.findings.notice("There are no step numbers, so steps follow the order of the rows.")
        steps, name = [[lines[0]]], self.column("operation")
        for line in lines[1:]:
            last, machine = steps[-1][-1], self._machine(line)
            other = machine not in map(self._machine, steps[-1])
            if line.text(name) and line.text(name) == last.text(name) and other:
                if _stem(machine) == _stem(self._machine(last)):
                    self.findings.notice(
                        "Rows with one operation on like machines were read as a choice."
                    )
                    steps[-1].append(line)
                    continue
                self.findings.warn(
                    "Rows with the same operation were read as steps of their own. If they are a "
                    "choice of machines, give them one number in a column Step."
                )
            steps.append([line])
        return steps

    def _typed(self, line: Line) -> Typed:
        cell = line.cell(self.duration)
        if self.options.unit and cell == "" and self.column("per-piece") is None:
            return 1.0, None
        return cell, time_unit_in(self.mapped, line) or self.unit


def _has_any(line: Line, columns: Sequence[int | None]) -> bool:
    for column in columns:  # noqa: SIM110 - A generator for each line would be twice as slow.
        if line.cell(column) != "":
            return True
    return False


def time_unit_in(mapped: Mapped, line: Line) -> str | None:
    column = mapped.columns.get("unit")
    return None if column is None else UNIT_OF.get("".join(words_of(line.text(column))))


@lru_cache(4096)
def _rank(text: str) -> Decimal | None:
    match = STEP_NUMBER.fullmatch(text)
    if not match or match[1] == "-":
        return None
    letter = Decimal(ord(match[3].lower())) / 10**9 if match[3] else 0  # 10A lies just after 10.
    return Decimal(match[2].replace(",", ".")) + letter


def _stem(machine: str) -> str:
    """A word without the number or the letter that tells like machines apart."""
    stem = re.sub(r"[\s_.-]*\d+$|[\s_.-]+\w$", "", machine).casefold()
    return stem if len(stem) > 2 else machine
