"""Changes to the rules for changeovers."""

from collections.abc import Mapping
from dataclasses import replace

from jsgui.model.shop.instance import Instance
from jsgui.model.shop.machine import ANY, Changeover
from jsgui.model.times import Duration


def set_times(
    shop: Instance, place: str, times: Mapping[tuple[str, str], Duration | None]
) -> Instance:
    """On a machine, a work centre or any, by the two families. ``None`` takes a rule away."""
    rules: dict[tuple[str, str, str], Duration | None] = dict(shop.changeover_times)
    rules |= {(place, *families): time for families, time in times.items()}
    kept = (Changeover(*key, time) for key, time in rules.items() if time is not None)
    return replace(shop, changeovers=tuple(kept))


def families_at(shop: Instance, place: str) -> list[str]:
    """Those that a rule for the place names, or that its machines can meet."""
    machines = set(range(len(shop.machines)) if place == ANY else shop.places.get(place, ()))
    near = {name for name, own in shop.places.items() if not machines.isdisjoint(own)}
    named = (family for rule in shop.changeovers if rule.machine == place for family in rule[1:3])
    met = (s.family for s in shop.steps if any(choice.machine in near for choice in s.choices))
    first = (m.family for m in shop.machine_details if m.family and m.name in near)
    return sorted(
        {*named, *met, *first} - {ANY}, key=lambda family: (not family, family.casefold())
    )


def time_between(shop: Instance, place: str, before: str, after: str) -> Duration:
    """By the most specific rule that holds for all of the place."""
    times, places = shop.changeover_times, (place, shop.machine(place).centre, ANY)
    pairs = [(before, after), *[(ANY, after), (before, ANY), (ANY, ANY)] * (before != after)]
    return next((times[p, a, b] for p in places for a, b in pairs if (p, a, b) in times), 0)
