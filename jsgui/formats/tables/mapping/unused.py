"""Telling the user of the columns and the sheets that are not read."""

from jsgui.formats.findings import Findings
from jsgui.formats.tables.mapping.mapping import Mapped
from jsgui.formats.tables.mapping.profile import Profile
from jsgui.formats.tables.titles.headers import unplanned_because
from jsgui.formats.values.vocabulary import words_of
from jsgui.model.words import listed, quoted

_MATTERS = {
    "setup": "setups", "per-piece": "times per piece", "wait": "waits", "after": "links",
    "alternative": "other machines", "count": "numbers of machines", "family": "families",
    "remaining": "remaining times", "due": "due dates", "release": "releases", "hours": "hours",
}  # fmt: skip
_MATTERING_SHEETS = {
    "calendar",
    "shifts",
    "shift",
    "holidays",
    "bom",
    "setup",
    "setups",
    "changeovers",
    "transport",
}


def account_for_columns(mapped: Mapped, findings: Findings, known: tuple[str, ...] = ()) -> None:
    """``known`` are titles that only repeat what is read elsewhere."""
    for note in mapped.notes:
        findings.notice(note)
    table, ignored = mapped.table, []
    used = {*mapped.columns.values(), *(column for pair in mapped.pairs for column in pair)}
    where = f" of {table.grid.title}" if mapped.kind in ("orders", "machines") else ""
    for column in table.columns:
        if column.number in used or column.name in known or not column.sample:
            continue
        if why := _why_it_matters(column):
            findings.warn(
                f"The column {column.label}{where} would change the plan, and is not used: {why}."
            )
        else:
            ignored.append(column.label)
    if ignored:
        findings.leave_out(f"Columns{where} that were ignored: {listed(ignored)}.")


def account_for_sheets(unread: list[Mapped], findings: Findings) -> None:
    ignored = []
    for grid in (mapped.table.grid for mapped in unread if len(mapped.table.grid.lines) > 0):
        name = grid.sheet or grid.file
        why = unplanned_because(name)
        if why or (len(grid.lines) > 1 and _MATTERING_SHEETS.intersection(words_of(name))):
            why = why or "its table is of no kind that jsgui knows"
            findings.warn(f"The {grid.title} would change the plan, and is not used: {why}.")
        else:
            ignored.append(quoted(name))
    if ignored:
        findings.leave_out(f"Sheets that were ignored: {listed(ignored)}.")


def _why_it_matters(column: Profile) -> str | None:
    if not any(text.strip("0.,:- ") for text in column.sample):
        return None
    roles = [
        role
        for role in column.title.tiers
        if role in _MATTERS and (role != "hours" or not column.holds_times)
    ]
    if column.title.is_per_piece:
        roles.append("per-piece")
    return unplanned_because(column.name) or next(
        (f"it seems to hold {_MATTERS[r]}" for r in roles), None
    )
