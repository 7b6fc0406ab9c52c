"""The columns that belong to a job, whether they stand beside its route or in a table of orders."""

import re

from jsgui.formats.tables.mapping.mapping import Draft
from jsgui.formats.tables.mapping.profile import Profile
from jsgui.formats.values.numbers import plain_number

_MASS = re.compile(r"\b(k?g|lbs?|t)\b", re.IGNORECASE)
_MOST_LIKELY_COUNT = 6
"""A capacity of more is likelier to be hours a day, or pieces."""


def take_job_roles(draft: Draft) -> None:
    job = draft.roles.get("job")
    for role in ("release", "due", "after", "status"):
        draft.take(role)
    draft.take("weight", [column for column in draft.free("weight") if _is_weight(column)])
    # Where times per piece depend on it, a bad cell must be named and not cost the whole column.
    least = 0 if draft.roles.get("per-piece") else 0.7
    counted = (c for c in draft.free("quantity") if c.share(lambda t: t[0].isdigit()) > least)
    draft.take("quantity", list(counted))
    draft.take("part", [c for c in draft.free("part") if not job or job.settles(c)])
    draft.take("customer")


def holds_counts(column: Profile) -> bool:
    whole = all(text.isdecimal() and len(text) < 6 for text in column.sample)
    if not column.sample or not whole or column.title.unit:
        return False
    return column.title.tiers["count"] == 0 or min(map(int, column.sample)) <= _MOST_LIKELY_COUNT


def _is_weight(column: Profile) -> bool:
    """A priority in words, or a weight in kilograms, is not the weight that is meant."""
    numeric = not column.title.tiers["weight"] or all(
        plain_number(t) is not None for t in column.texts if t
    )
    return numeric and not _MASS.search(column.name)
