"""Releases, due dates and weights, from columns beside the routes or from a sheet of jobs."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from jsgui.formats.findings import Findings
from jsgui.formats.options import PLANNING_ROLES, ImportOptions
from jsgui.formats.tables.cells.grid import Line
from jsgui.formats.tables.columns import Table
from jsgui.formats.tables.titles.headers import is_total
from jsgui.formats.values.cell import cell_text
from jsgui.formats.values.dates import written_date
from jsgui.formats.values.durations import Typed
from jsgui.formats.values.moments import Moments
from jsgui.formats.values.names import Finder
from jsgui.formats.values.numbers import plain_number, required_number
from jsgui.model.errors import InputError
from jsgui.model.shop.instance import Instance
from jsgui.model.times import Duration, exact_duration

_NOUNS = {"release": "release", "due": "due date", "weight": "weight"}
_BLANKS = ("", "-", "–", "—", "n/a", "none")
_MASS = re.compile(r"\b(k?g|lbs?|t)\b", re.IGNORECASE)


class Given(NamedTuple):
    job: str
    role: str
    typed: Typed
    table: Table
    line: int
    column: int

    def place(self) -> str:
        return self.table.grid.place(self.line, self.column)


def planning_columns(table: Table) -> dict[str, int]:
    """A priority in words, or a weight in kilograms, is not the weight that is meant."""
    if "weight" not in table.roles:
        table.roles["weight"] = None
        for tier, column in table.candidates("weight"):
            texts = (line.text(column) for line in table.body)
            numeric = not tier or all(plain_number(text) is not None for text in texts if text)
            if numeric and not _MASS.search(table.names[column]):
                table.roles["weight"] = column
                break
    return {role: n for role in PLANNING_ROLES if (n := table.column(role)) is not None}


def is_jobs_table(table: Table) -> bool:
    return not table.layout() and bool(table.candidates("job") and planning_columns(table))


def find_owners(table: Table, shop: Instance, findings: Findings) -> None:
    """For a sheet of jobs, whose names are those of the routes."""
    column, find = table.required("job"), Finder("job", list(shop.job_numbers), "J")
    for line in table.body:
        text = line.text(column)
        try:
            table.owners.append((find(text), line))
        except InputError as error:
            if not is_total(text) and _has_planning(table, line):
                findings.problem(table.grid.place(line.number, column), str(error))


def with_planning(
    shop: Instance, tables: Sequence[Table], options: ImportOptions, findings: Findings
) -> Instance:
    entries = _without_unusable_dates(_entries(tables, findings), shop, options, findings)
    if not entries:
        findings.raise_problems()
        return shop
    places = {e.typed: e.place for e in reversed(entries) if e.role != "weight"}
    moments = Moments(
        dict(reversed(places.items())), shop, tables[0].grid.delimiter, options, findings
    )
    fields: dict[str, dict[str, Any]] = {}
    firsts: dict[tuple[str, str], Given] = {}
    for entry in entries:
        try:
            value = _value(entry, moments)
        except InputError as error:
            findings.problem(entry.place(), str(error))
            continue
        first = firsts.setdefault((entry.job, entry.role), entry)
        if fields.setdefault(entry.job, {}).setdefault(entry.role, value) != value:
            findings.problem(
                entry.place(),
                f"{entry.job} has another {_NOUNS[entry.role]} in {first.place()}",
            )
    findings.raise_problems()
    jobs = (replace(job, **fields[job.name]) if job.name in fields else job for job in shop.jobs)
    return replace(shop, jobs=tuple(jobs))


def _has_planning(table: Table, line: Line) -> bool:
    return any(line.text(column) for column in planning_columns(table).values())


def _entries(tables: Sequence[Table], findings: Findings) -> list[Given]:
    """A value that a job repeats on each of its rows counts once."""
    entries: dict[tuple[str, str, Typed], Given] = {}
    for table in tables:
        for role, column in planning_columns(table).items():
            title = table.title(column)
            if role == "weight" and title.tiers.get(role):
                findings.notice(
                    f"{table.label(column)} is the weight: a larger number counts more."
                )
            for job, line in table.owners:
                if line.text(column).casefold() not in _BLANKS:
                    typed = line.cell(column), title.unit
                    entries.setdefault(
                        (job, role, typed), Given(job, role, typed, table, line.number, column)
                    )
    return list(entries.values())


def _without_unusable_dates(
    entries: list[Given], shop: Instance, options: ImportOptions, findings: Findings
) -> list[Given]:
    dated = any(entry.role == "due" and written_date(entry.typed[0]) for entry in entries)
    if shop.calendar or options.needs_due_dates or not dated:
        return entries
    findings.leave_out("The due dates were left out, because dates need a calendar: see --start.")
    return [entry for entry in entries if entry.role != "due"]


def _value(entry: Given, moments: Moments) -> Duration:
    if entry.role == "weight":
        return typed_weight(cell_text(entry.typed[0]))
    value = moments.value(entry.typed, _NOUNS[entry.role], end=entry.role == "due")
    if entry.role == "due":
        return value
    return max(0, value) if moments.is_date(entry.typed) else exact_duration(value, "release")


def typed_weight(text: str) -> Duration:
    return exact_duration(required_number(text, "weight"), "weight")
