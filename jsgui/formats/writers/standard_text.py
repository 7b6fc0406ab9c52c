"""A shop's routes in the standard layout."""

from jsgui.model.shop.instance import Instance


def standard_text(shop: Instance) -> str:
    """Machines are numbered from 0. The layout has no place for names."""
    lines = [f"{len(shop.jobs)} {len(shop.machines)}"]
    for job in shop.jobs:
        steps = ((shop.machine_numbers[m], 1 if shop.unit_time else d) for m, d in job.operations)
        lines.append(" ".join(f"{machine} {duration}" for machine, duration in steps))
    return "\n".join(lines) + "\n"
