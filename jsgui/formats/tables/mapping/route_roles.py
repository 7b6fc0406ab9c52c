"""Choosing the column for each role of a route: by its title first, and then by its cells."""

import re

from jsgui.formats.options import NO_COLUMN, ImportOptions
from jsgui.formats.tables.mapping.job_roles import holds_counts
from jsgui.formats.tables.mapping.mapping import Draft
from jsgui.formats.tables.mapping.profile import Profile
from jsgui.formats.values.cell import NO_NAME
from jsgui.formats.values.vocabulary import UNIT_OF, words_of

_ODOO_EXPORT = re.compile("(?:Work Orders|workorder_ids)/")
"""Its orders are named under Reference, or under name."""


def require(draft: Draft, role: str) -> None:
    if not draft.roles.get(role):
        remedy = f"Name it with --column {role}=TITLE"
        if role == "duration":
            remedy += ", or use --unit to read the shop as unit time"
        draft.ask(f"no {role} column was found", remedy)


def take_operations(draft: Draft, options: ImportOptions) -> None:
    _take_machine(draft)
    _take_times(draft, options)
    take_job(draft)
    take_step_facts(draft)
    if "machine" not in options.columns:  # Choosing it is the released way to have these ignored.
        draft.take("alternative")
    draft.take(
        "count", [column for column in draft.free("count") if _counts_machines(draft, column)]
    )
    needs_time = not (options.unit or draft.roles.get("per-piece"))
    for role in ("machine", *["duration"] * needs_time, "job"):
        if role != "machine" or options.columns.get(role) != NO_COLUMN:  # Else there is just one.
            require(draft, role)


def take_step_facts(draft: Draft) -> None:
    _take_step(draft)
    draft.take(
        "operation", [c for c in draft.free("operation") if c.sample and not c.holds_numbers]
    )
    draft.take(
        "unit",
        [c for c in draft.free("unit") if c.share(lambda t: "".join(words_of(t)) in UNIT_OF)],
    )
    for role in ("wait", "family", "remaining", "done", "base quantity", "start", "end"):
        draft.take(role)


def _take_machine(draft: Draft) -> None:
    """Beside a column of machines, one of work centres groups them."""
    best = _best(draft, "machine")
    centres = [column for column in best if "centre" in column.title.tiers]
    if "machine" not in draft.roles and len(best) == 2 and len(centres) == 1:
        machine = next(column for column in best if column is not centres[0])
        grouped = machine.settles(centres[0]) and not centres[0].settles(machine)
        if grouped or (machine.settles(centres[0]) and not NO_NAME.isdisjoint(machine.texts)):
            draft.roles |= {"machine": machine, "centre": centres[0]}
    # A code beside a name is no dilemma, since either tells the same machines apart.
    if all(
        c.title.number is None
        and c.name != best[0].name
        and best[0].settles(c)
        and c.settles(best[0])
        for c in best[1:]
    ):
        draft.take("machine", best)
    take_best(draft, "machine")


def _take_times(draft: Draft, options: ImportOptions) -> None:
    per_piece = [column for column in draft.free("duration") if column.title.is_per_piece]
    if "duration" not in options.columns:  # As above.
        each = draft.take("per-piece", draft.free("per-piece") + per_piece)
        # In frePPLe, the duration beside a duration_per is the fixed part.
        fixed = each and words_of(each.name) == ["duration", "per"]
        draft.take("setup", draft.free("setup") + (draft.free("duration", 1) if fixed else []))
    if draft.roles.get("per-piece"):
        draft.take("rate", [column for column in draft.free("duration") if column.title.is_rate])
        draft.take("duration", draft.free("duration", 1))
    take_best(draft, "duration")
    if (
        (column := draft.roles["duration"])
        and column.title.is_per_piece
        and not draft.roles.get("per-piece")
    ):
        draft.roles |= {"per-piece": column, "duration": None}


def _best(draft: Draft, role: str) -> list[Profile]:
    free = draft.free(role)
    return [column for column in free if column.title.tiers[role] == free[0].title.tiers[role]]


def take_best(draft: Draft, role: str) -> None:
    if role not in draft.roles and len(best := _best(draft, role)) > 1:
        _ask_which(draft, role, best)
    draft.take(role)


def _ask_which(draft: Draft, role: str, rivals: list[Profile]) -> None:
    cause = f"the {role} could be in {' or in '.join(column.label for column in rivals)}"
    draft.ask(cause, f"Choose with --column {role}=TITLE")


def take_job(draft: Draft) -> None:
    """A weak title is trusted only if no rival would split its jobs further."""
    if "job" in draft.roles or not (free := draft.free("job")):
        draft.take("job")
        return
    if any(_ODOO_EXPORT.match(name) for name in draft.table.names):
        draft.take("job", [c for c in free if c.title.tiers["job"] == 3] or free)
        return
    best, tier = free[0], free[0].title.tiers["job"]
    orders = [column for column in free if column.title.tiers["job"] == 0]
    never_constant = [c for c in orders if len(c.runs) == len(c.texts)]
    if len(orders) == 2 and len(never_constant) == 1 and any(c.is_grouped for c in orders):
        # In Odoo a work order is a step of a manufacturing order.
        job = draft.take("job", [column for column in orders if column.is_grouped])
        draft.roles.setdefault("operation", never_constant[0])
        draft.notes.append(
            f"{job and job.label} names the jobs, and {never_constant[0].label} their steps."
        )
        return
    for other in free[1:]:
        other_tier = other.title.tiers["job"]
        doubtful = other_tier == tier or (tier > 0 and (other_tier < 3 or other.is_grouped))
        may_be_step = other_tier > tier and "step" in other.title.tiers
        if doubtful and not may_be_step and not best.settles(other) and not _is_a_label(other):
            _ask_which(draft, "job", [best, other])
    draft.take("job", [best])


def _is_a_label(column: Profile) -> bool:
    """What a step uses up, and not what its job makes."""
    return "material" in words_of(column.name)


def _take_step(draft: Draft) -> None:
    """``Operation`` may hold words and ``Order`` an order number, so the cells decide."""
    job = draft.roles["job"]
    numbered = [column for column in draft.free("step") if column.holds_steps]
    draft.take(
        "step", [c for c in numbered if c.title.tiers["step"] < 2 or not (job and job.settles(c))]
    )
    if job and not draft.roles["step"] and "step" not in draft.given:
        # In frePPLe, a priority orders the steps of a routing.
        untitled = [c for c in draft.unused() if c.title.tiers in ({}, {"weight": 1})]
        untitled = [
            column for column in untitled if not column.title.unit and counts_steps(job, column)
        ]
        if len(untitled) == 1:
            del draft.roles["step"]
            draft.take("step", untitled)


def counts_steps(job: Profile, column: Profile) -> bool:
    """Each job has the first so many of one series, such as 10, 20, 30."""
    if not all(text.isdecimal() and len(text) < 9 for text in column.texts) or "" in job.texts:
        return False
    series: dict[str, list[int]] = {}
    for name, text in zip(job.texts, column.texts, strict=True):
        series.setdefault(name, []).append(int(text))
    longest: list[int] = max(map(sorted, series.values()), key=len, default=[])
    if len(longest) < 2 or (longest[0], longest[1] - longest[0]) not in ((0, 1), (1, 1), (10, 10)):
        return False
    stride = longest[1] - longest[0]
    return all(
        sorted(own) == list(range(longest[0], longest[0] + stride * len(own), stride))
        for own in series.values()
    )


def _counts_machines(draft: Draft, column: Profile) -> bool:
    """A bare Count beside a step could be of pieces, so only a capacity is trusted."""
    machine = draft.roles["machine"]
    named = words_of(column.name) != ["count"] and "anzahl" not in words_of(column.name)
    return bool(named and machine and holds_counts(column) and machine.settles(column))
