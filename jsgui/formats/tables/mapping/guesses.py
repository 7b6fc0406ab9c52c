"""Mapping a table of routes whose titles do not say enough, by what its cells hold."""

import re
from dataclasses import replace

from jsgui.formats.findings import UnclearError
from jsgui.formats.options import COLUMN_ROLES, NO_COLUMN, ImportOptions
from jsgui.formats.tables.cells.grid import Grid, column_letter
from jsgui.formats.tables.mapping.mapping import Draft, Mapped
from jsgui.formats.tables.mapping.profile import Profile, Table
from jsgui.formats.tables.mapping.routes import completed
from jsgui.formats.tables.titles.headers import WEAK, header_score, is_total, read_title
from jsgui.formats.values.durations import is_duration
from jsgui.formats.values.vocabulary import words_of
from jsgui.model.words import listed

_REMARKS = {
    "note", "notes", "remark", "remarks", "comment", "comments", "bemerkung", "remarque", "notas",
}  # fmt: skip
_NEEDED = ("job", "machine", "duration")


def guess_routes(table: Table, options: ImportOptions) -> Mapped:
    """It is sure of one column that only one reading fits. Any more is put as a question."""
    if across := map_across(table.grid, options):
        return across
    draft = Draft(table, options.columns)
    routes = [column for column in draft.unused() if _holds_whole_routes(column)]
    if len(routes) == 1 and not draft.has("machine"):
        draft.take("route", routes)
        draft.take("job", draft.free("job") or draft.unused()[:1])
        return completed(draft, "routes", options)
    if flow := map_flow(table, options):
        return flow
    return _guess_operations(Draft(table, options.columns), options)


def map_across(grid: Grid, options: ImportOptions) -> Mapped | None:
    """A line of jobs with a gap after each, and under it the same two titles for every job."""
    chosen = options.layout == "across"
    for names, titles in zip(grid.lines[:10], grid.lines[1:], strict=False):
        texts = titles.texts()
        while texts and not texts[-1]:
            texts.pop()
        first = len(texts) % 2
        pairs = tuple((n, n + 1) for n in range(first, len(texts), 2))
        alike = len({(texts[a], texts[b]) for a, b in pairs}) == 1 and not is_duration(texts[-1])
        named = all(names.text(a) and names.text(b) in ("", names.text(a)) for a, b in pairs)
        if alike and named and texts[-1] and len(pairs) > (not chosen):
            note = f"Each job has its machines under {texts[-2]}, and its times under {texts[-1]}."
            return Mapped(Table(grid, titles.number), "across", {}, pairs, (note,))
    return None


def rows_or_across(mapped: Mapped, options: ImportOptions) -> Mapped:
    """Pairs of columns with no column of jobs are steps or jobs, as the names over them say."""
    if mapped.kind != "pairs" or "job" in mapped.columns or options.maps_a_table:
        return mapped
    grid = mapped.table.grid
    if not (across := map_across(grid, options)):
        return mapped
    above = [line for line in grid.lines[:10] if line.number < across.table.header.number][-1]
    named = [read_title(above.text(first)).tiers for first, _ in across.pairs]
    if all("step" in roles for roles in named):
        return mapped
    if all("job" in roles for roles in named):
        return across
    question = across.table.unclear(
        f"the names in line {above.number} could be of jobs or of steps",
        "Give --layout across if they are jobs, or --layout pairs if each row is a job",
        {"layout": "across"},
    )
    return across._replace(question=question)


def map_flow(table: Table, options: ImportOptions) -> Mapped | None:
    """A job in each row, and times under titles that name nothing else, and so name machines."""
    draft, chosen = Draft(table, options.columns), options.layout == "flow"
    first = [column for column in table.columns[:1] if not column.holds_times]
    job = draft.take("job", draft.free("job") or first)
    machines = [
        column
        for column in draft.unused()
        if column.name and not is_total(column.name) and column.title.tiers.keys() <= {"machine"}
    ]
    machines = [c for c in machines if not (words_of(c.name) and words_of(c.name)[0] in _REMARKS)]
    timed = all(c.share(lambda text: is_duration(text) or text == "-") >= 0.5 for c in machines)
    others = any(draft.free(role, WEAK) for role in ("duration", "step", "per-piece"))
    distinct = job and len(set(job.texts)) == len(table.body)
    numbered = all(column.title.number is not None for column in machines)
    unknown = not any(column.title.tiers for column in machines)
    if not chosen and not (
        len(machines) > 1 and timed and distinct and not others and (numbered or unknown)
    ):
        return None
    draft.notes.clear()
    draft.notes.append(f"Every job visits {listed([c.name for c in machines])} in that order.")
    draft.roles |= {f"pair {column.number}": column for column in machines}
    return completed(draft, "flow", options)._replace(
        pairs=tuple((c.number, c.number) for c in machines)
    )


def _holds_whole_routes(column: Profile) -> bool:
    return (
        column.holds_routes
        and column.share(lambda text: text.count("(") + text.count("[") + text.count(">") > 1) > 0.5
    )


def _guess_operations(draft: Draft, options: ImportOptions) -> Mapped:
    timed = options.unit or draft.has("per-piece")
    missing = [r for r in _NEEDED if not draft.has(r) and not (r == "duration" and timed)]
    unknown = [c for c in draft.unused() if c.title.tiers.keys() <= {"route"}]
    words = [column for column in unknown if not column.holds_times]
    rivals = {
        "job": [column for column in unknown if column.is_grouped] or words,
        "machine": [column for column in words if not column.is_grouped] or words,
        "duration": sorted(
            (c for c in unknown[::-1] if c.holds_times), key=lambda c: not c.title.unit
        ),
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
    return mapped._replace(question=_proposal(mapped, missing))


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
    return table.unclear(cause, f"If so, give {flags}", {"columns": unique})
