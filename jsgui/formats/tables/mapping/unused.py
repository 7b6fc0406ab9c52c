"""Telling the user of the columns and the sheets that are not read."""

from itertools import groupby

from jsgui.formats.findings import Findings
from jsgui.formats.options import LAYOUTS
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
_FLAGS = {
    "done complete completed finished erledigt fertig termine terminado": (
        "progress is read from a Status, a Remaining time or a quantity done"
    ),
    "hold cancelled canceled blocked gesperrt": "every row is planned, so leave such jobs out",
    "subcontract subcontracted outsourced external outside": (
        "outside work needs no machine, so give it as a Wait"
    ),
}
_NOTHING = ("", "no", "n", "false", "non", "nein", "unspecified")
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
        if why := _why_it_matters(column, mapped):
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


def _why_it_matters(column: Profile, mapped: Mapped) -> str | None:
    if all(text.strip("0.,:-% ").casefold() in _NOTHING for text in column.sample):
        return None
    title, words = column.title, words_of(column.name)
    if why := unplanned_because(column.name):
        return why
    for role in (*title.tiers, *["per-piece"] * title.is_per_piece):
        if role in _MATTERS and (role != "hours" or not column.holds_times):
            unit = f" in {title.odd_unit}" if title.odd_unit else ""
            return f"it seems to hold {_MATTERS[role]}{unit}"
    if mapped.is_export or mapped.kind not in (*LAYOUTS, "orders"):
        return None
    if title.tiers.get("weight") and "weight" not in mapped.columns:
        return "a priority must be a number, and counts more when it is larger"
    flags = (why for keys, why in _FLAGS.items() if not set(keys.split()).isdisjoint(words))
    return next(flags, None) or (None if mapped.kind == "orders" else _in_routes(column, mapped))


def _in_routes(column: Profile, mapped: Mapped) -> str | None:
    title, roles = column.title, mapped.columns
    if (title.unit or "duration" in title.tiers) and column.holds_times and not title.is_vetoed:
        return "it seems to hold times"
    short = all(len(text) < 5 for text in column.sample)
    if title.tiers.get("step") == 0 and "step" not in roles and mapped.has_step_rows and short:
        return "it seems to order the steps, but not by numbers"
    machine = "machine" in roles and mapped.profile("machine")
    if machine and title.tiers.get("machine") == 0 and not machine.settles(column):
        return "it seems to hold other machines"
    if "job" in roles and _divides_jobs(column, mapped.profile("job")):
        return "it changes within a job, whose rows were still read as one route"
    return None


def _divides_jobs(column: Profile, job: Profile) -> bool:
    """As a part or an order line does: it stays for some steps, and then changes."""
    words = words_of(column.name)
    if not (column.title.tiers.get("job", 3) < 3 or "line" in words) or "material" in words:
        return False
    stretches = sum(1 for _ in groupby(zip(job.texts, column.texts, strict=True)))
    return not job.settles(column) and 2 * stretches <= len(job.texts)
