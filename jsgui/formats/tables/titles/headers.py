"""What a column's title says about it."""

import re
from functools import lru_cache
from typing import NamedTuple

from jsgui.formats.tables.titles import synonyms
from jsgui.formats.values.vocabulary import UNIT_OF, words_of

HEADER_LINES = 40
"""How far down a header is looked for."""

_FILLERS = frozenset(synonyms.FILLERS.split())
_TOTALS = frozenset(synonyms.TOTALS.split())
_TIERS = {
    role: {word: tier for tier, words in enumerate(tiers) for word in words.split()}
    for role, tiers in synonyms.ROLES.items()
}
_GLUED_ENDING = re.compile(r"(nummer|number|name|nr|no|id|s)$")


class Title(NamedTuple):
    tiers: dict[str, int]
    """The roles that it may have. Tier 0 is the most telling."""
    number: int | None
    """As in ``Machine 2``."""
    unit: str | None


@lru_cache(4096)
def read_title(text: str) -> Title:
    outside = words_of(re.sub(r"[(\[].*", "", text[:80]))
    numbers = [int(word) for word in outside if word.isdigit()]
    words = [word for word in outside if not word.isdigit()]
    # A lone m, d or j is a title of its own, and a unit only after something else.
    named = [
        word
        for at, word in enumerate(words_of(text))
        if word in UNIT_OF and (at or word not in "mdjs")
    ]
    core = [word for word in words if word not in _FILLERS and word not in named]
    keys = ["".join(words), "".join(core), _GLUED_ENDING.sub("", "".join(core))]
    if not core and "of" in words:  # No filler in French, but an ordre de fabrication.
        keys.append("of")
    if numbers and len(core) > 1 and core[0] in _TIERS["step"]:  # As in "Step 2 machine".
        keys.append("".join(core[1:]))
    tiers = {}
    for role, known in _TIERS.items():
        if found := [known[key] for key in keys if key in known]:
            tiers[role] = min(found)
    if named and not core and not tiers:  # As in "Minutes".
        tiers["duration"] = 1
    return Title(tiers, numbers[0] if numbers else None, UNIT_OF[named[-1]] if named else None)


def header_score(texts: list[str]) -> int:
    """How many different things the known titles among ``texts`` name."""
    titles = (read_title(text).tiers for text in texts[:200] if text)
    return len({min(tiers, key=tiers.__getitem__) for tiers in titles if tiers})


@lru_cache(4096)
def is_total(text: str) -> bool:
    """Such as ``Total``, ``Sum (min)`` or ``Shaft total``."""
    words = words_of(text)
    return bool(words) and not _TOTALS.isdisjoint(("".join(words), words[0], words[-1]))
