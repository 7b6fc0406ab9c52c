"""Mapping a table of routes whose titles do not say enough, by what its cells hold."""

import re
from dataclasses import replace

from jsgui.formats.findings import UnclearError
from jsgui.formats.options import COLUMN_ROLES, NO_COLUMN, ImportOptions
from jsgui.formats.tables.cells.grid import column_letter
from jsgui.formats.tables.mapping.mapping import Draft, Mapped
from jsgui.formats.tables.mapping.profile import Profile, Table
from jsgui.formats.tables.mapping.route_roles import counts_steps
from jsgui.formats.tables.mapping.routes import completed
from jsgui.formats.tables.mapping.wide_tables import map_across, map_time_matrix
from jsgui.formats.tables.titles.headers import (
    header_score,
    unplanned_because,
)
from jsgui.formats.values.durations import is_duration
from jsgui.formats.values.route_text import split_step
from jsgui.model.words import listed

_NEEDED = ("job", "machine", "duration")


def guess_routes(table: Table, options: ImportOptions) -> Mapped:
    """It is sure of one column that only one reading fits. Any more is put as a question."""
    if across := map_across(table.grid, options):
        return across
    if _has_no_header(table) and options.header_row is None:
        bare = _guess_operations(Draft(Table(table.grid, 0), options.columns), options)
        if bare.question:
            return bare
    draft = Draft(table, options.columns)
    routes = [column for column in draft.unused() if _holds_whole_routes(column)]
    if len(routes) == 1 and not draft.has("machine"):
        draft.take("route", routes)
        draft.take("job", draft.free("job") or draft.unused()[:1])
        return completed(draft, "routes", options)
    if steps := _step_cells(draft):
        draft.roles |= {f"pair {column.number}": column for column in steps}
        draft.roles["route"] = steps[0]
        draft.take("job", draft.free("job") or draft.unused()[:1])
        pairs = tuple((column.number, column.number) for column in steps)
        return completed(draft, "routes", options)._replace(pairs=pairs)
    if matrix := map_time_matrix(table, options):
        return matrix
    return _guess_operations(Draft(table, options.columns), options)


def _has_no_header(table: Table) -> bool:
    """The line that was taken for it has numbers where the others have, and words too."""
    numeric = [is_duration(column.name) for column in table.columns if column.sample]
    alike = numeric == [column.holds_times for column in table.columns if column.sample]
    return alike and any(numeric) and numeric.count(False) > 1 and header_score(table.names) < 2


def _holds_whole_routes(column: Profile) -> bool:
    return (
        column.holds_routes
        and column.share(lambda text: text.count("(") + text.count("[") + text.count(">") > 1) > 0.5
    )


def _step_cells(draft: Draft) -> list[Profile]:
    """Columns such as Op 1 and Op 2, in their order, with a machine and a time in each cell."""

    def is_step(text: str) -> bool:
        return text == "-" or all(stop.duration for stop in split_step(text))

    steps = [c for c in draft.unused() if c.title.number is not None and c.share(is_step) >= 0.5]
    steps = [column for column in steps if not column.holds_times]
    return sorted(steps, key=lambda column: column.title.number or 0) if len(steps) > 1 else []


def _guess_operations(draft: Draft, options: ImportOptions) -> Mapped:
    timed = options.unit or draft.has("per-piece")
    missing = [r for r in _NEEDED if not draft.has(r) and not (r == "duration" and timed)]
    unknown = [c for c in draft.unused() if c.title.tiers.keys() <= {"route"}]
    usable = [column for column in unknown if not column.title.is_vetoed]
    words = [column for column in usable if not column.holds_times]
    rivals = {
        "job": [column for column in usable if column.is_grouped] or words,
        "machine": [column for column in words if not column.is_grouped] or words,
        "duration": _possible_durations(draft, unknown),
    }
    jobs = draft.free("job")
    if (
        missing == ["machine"]
        and not unknown
        and not draft.has("step")
        and jobs
        and len(set(jobs[0].texts)) == len(jobs[0].texts)
    ):
        draft.notes.append("No column names a machine, so all jobs were put on one.")
        return completed(
            draft, "operations", replace(options, columns={**options.columns, "machine": NO_COLUMN})
        )
    for role in missing:
        draft.take(role, [column for column in rivals[role] if column not in draft.roles.values()])
    mapped = completed(draft, "operations", options)
    if not mapped.question:  # A rate or a time for each piece may have stood in for the duration.
        missing = [role for role in missing if role in mapped.columns]
        if not missing:
            return mapped
    sure = len(missing) == 1 and len(rivals[missing[0]]) == 1
    # Numbers under an unknown title could be anything, and jobs of one row each too.
    sure = sure and missing != ["duration"] and (missing != ["job"] or rivals["job"][0].is_grouped)
    if sure or (mapped.question and header_score(draft.table.names) >= 2):
        return mapped
    if "duration" in missing and not mapped.question:
        taken = mapped.columns.values()
        others = [column for column in rivals["duration"] if column.number not in taken]
        if others:
            return mapped._replace(question=_which_duration(mapped, others))
    return mapped._replace(question=_proposal(mapped, missing))


def _possible_durations(draft: Draft, unknown: list[Profile]) -> list[Profile]:
    """Beside a work centre, SAP's column Machine is a time. A quantity is one for each job."""
    job = next(iter(draft.free("job") or [c for c in unknown if c.is_grouped]), None)
    timed = [
        column
        for column in (*unknown[::-1], *draft.free("machine")[1:])
        if column.holds_times and not (column.title.is_vetoed or unplanned_because(column.name))
    ]
    varying = [c for c in timed if not (job and job.is_grouped and job.settles(c))] or timed
    varying = [c for c in varying if not (job and counts_steps(job, c))] or varying
    return [column for column in varying if column.title.unit] or varying


def _which_duration(mapped: Mapped, others: list[Profile]) -> UnclearError:
    """No advice is ready to copy, since one of them alone may be only a part of the time."""
    columns = sorted([mapped.profile("duration"), *others], key=lambda column: column.number)
    labels = listed([column.label for column in columns])
    return mapped.table.unclear(
        f"the columns were not recognised, and {labels} could each hold times",
        "Name them with --column duration=TITLE, or with setup and per-piece",
    )


def _proposal(mapped: Mapped, missing: list[str]) -> UnclearError:
    table = mapped.table
    if mapped.question:
        remedy = "Name them with --column job=TITLE --column machine=TITLE --column duration=TITLE"
        return table.unclear("the columns were not recognised", remedy)
    roles = [role for role in COLUMN_ROLES if role in mapped.columns]
    # Naming the duration has a setup ignored, unless that is named too.
    roles = [
        r for r in roles if r in missing or ("duration" in missing and r in ("setup", "per-piece"))
    ]
    names = {role: mapped.profile(role).name for role in roles}
    unique = {
        r: name
        if table.names.count(name) == 1 and re.fullmatch(r"[\w ]+", name)
        else column_letter(mapped.columns[r])
        for r, name in names.items()
    }
    flags = " ".join(
        f'--column {role}="{name}"' if " " in name else f"--column {role}={name}"
        for role, name in unique.items()
    )
    guesses = listed([f"the {role} in {mapped.profile(role).label}" for role in missing])
    cause = f"the columns were not recognised, and their cells suggest {guesses}"
    if not table.header.number:
        proposal = {"columns": unique, "header_row": 0}
        return table.unclear(cause, f"If so, give --header-row 0 {flags}", proposal)
    return table.unclear(cause, f"If so, give {flags}", {"columns": unique})
