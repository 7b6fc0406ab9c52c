"""Changes to the rules for changeovers."""

from collections.abc import Mapping
from dataclasses import replace

from jsgui.model.shop.instance import Instance
from jsgui.model.shop.machine import Changeover
from jsgui.model.times import Duration


def set_times(
    shop: Instance, place: str, times: Mapping[tuple[str, str], Duration | None]
) -> Instance:
    """On a machine, a work centre or any, by the two families. ``None`` takes a rule away."""
    rules: dict[tuple[str, str, str], Duration | None] = {r[:3]: r.time for r in shop.changeovers}
    rules |= {(place, *families): time for families, time in times.items()}
    kept = (Changeover(*key, time) for key, time in rules.items() if time is not None)
    return replace(shop, changeovers=tuple(kept))
