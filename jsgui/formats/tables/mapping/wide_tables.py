"""Mapping the tables whose header names jobs or machines, and not roles."""

from jsgui.formats.options import ImportOptions
from jsgui.formats.tables.cells.grid import Grid
from jsgui.formats.tables.mapping.mapping import Draft, Mapped
from jsgui.formats.tables.mapping.profile import Profile, Table
from jsgui.formats.tables.mapping.routes import completed
from jsgui.formats.tables.titles.headers import WEAK, Title, is_total, read_title
from jsgui.formats.values.durations import is_duration
from jsgui.formats.values.vocabulary import words_of
from jsgui.model.words import listed

TIME_MATRICES = ("flow", "flow-by-machine", "choices")
_REMARKS = {
    "note", "notes", "remark", "remarks", "comment", "comments", "bemerkung", "remarque", "notas",
}  # fmt: skip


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


def map_time_matrix(table: Table, options: ImportOptions) -> Mapped | None:
    """Times under titles that name nothing else, and so name machines or jobs."""
    chosen, first = options.layout in TIME_MATRICES, table.columns[:1]
    if by_machine := _map_machine_rows(table, options.layout):
        return by_machine
    if options.layout == "flow-by-machine":
        raise table.unclear("no jobs stand over columns of times", "Choose another --layout")
    draft = Draft(table, options.columns)
    job = draft.take("job", draft.free("job") or [c for c in first if not c.holds_times])
    machines = _names_along(draft.unused(), "machine")
    per_step = draft.has("step") or (job and len(set(job.texts)) < len(table.body))
    layout = options.layout if chosen else "choices" if per_step else "flow"
    numbered = all(column.title.number is not None for column in machines)
    unknown = not any(column.title.tiers for column in machines)
    worded = all("duration" in column.title.tiers for column in machines)
    sparse = any(text in ("", "-") for column in machines for text in column.texts)
    timed_elsewhere = any(draft.free(role, WEAK) for role in ("duration", "per-piece"))
    fits = job and len(machines) > 1 and all(map(_holds_times, machines)) and not timed_elsewhere
    if per_step:
        fits, sure = fits and not options.unit and (numbered or (unknown and sparse)), numbered
    else:
        fits, sure = fits and (numbered or unknown or worded), not worded
    if not (chosen or fits):
        return None
    names = listed([column.name for column in machines])
    reading = f"Every job visits {names} in that order."
    if layout == "choices":
        reading = f"Each row is a step, for any one of {names} that has a time there."
    draft.notes[:] = [reading]
    draft.roles |= {f"pair {column.number}": column for column in machines}
    if not (chosen or sure):
        cause, remedy = f"{names} could be machines", f"If so, give --layout {layout}"
        draft.question = table.unclear(cause, remedy, {"layout": layout})
    mapped = completed(draft, str(layout), options)
    return mapped._replace(pairs=tuple((column.number, column.number) for column in machines))


def _map_machine_rows(table: Table, layout: str | None) -> Mapped | None:
    def numbered(titles: list[Title], role: str) -> bool:
        return all(role in title.tiers and title.number is not None for title in titles)

    columns = Draft(table, {}).unused()
    if not columns or (layout in TIME_MATRICES and layout != "flow-by-machine"):
        return None
    titled = [c for c in columns if c.title.tiers.get("machine") == 0 and c.title.number is None]
    labels = (titled or columns)[0]
    others = [column for column in columns if column is not labels]
    jobs = _names_along(others, "job")
    named = (
        titled
        or numbered([read_title(text) for text in labels.sample], "machine")
        or numbered([column.title for column in jobs], "job")
    )
    fits = len(jobs) > 1 and all(map(_holds_times, jobs))
    fits &= len(set(labels.texts)) == len(labels.texts)
    fits &= not any(column.title.tiers for column in others if column not in jobs)
    if not (jobs and (layout == "flow-by-machine" or (named and fits))):
        return None
    pairs = tuple((labels.number, column.number) for column in jobs)
    note = f"Every job visits {listed(labels.sample)} in that order."
    return Mapped(table, "flow-by-machine", {}, pairs, (note,))


def _names_along(columns: list[Profile], role: str) -> list[Profile]:
    """Those whose title could be the name of a job or of a machine, as ``Cutting time`` can."""
    return [
        column
        for column in columns
        if column.name
        and not (is_total(column.name) or column.title.is_vetoed)
        and _REMARKS.isdisjoint(words_of(column.name)[:1])
        and (
            column.title.tiers.keys() <= {role}
            or (role == "job" and role in column.title.tiers and column.title.number is not None)
            or (role == "machine" and column.title.tiers == {"duration": WEAK})
        )
    ]


def _holds_times(column: Profile) -> bool:
    return column.share(lambda text: is_duration(text) or text == "-") >= 0.5
