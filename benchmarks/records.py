"""Schedules that beat their best known value. A file has a line of machine:start for each job."""

import os
from pathlib import Path

from benchmarks.references import references
from jsgui import Instance, Result, Schedule

FOLDER = Path(__file__).with_name("schedules")


def keep_if_record(result: Result) -> None:
    """Every benchmark calls this at once. The references are in the folder ``JSGUI_DATA``."""
    schedule, shop = result.schedule, result.schedule.instance
    measure = "colours" if shop.unit_time else result.objective
    known = references(Path(os.environ["JSGUI_DATA"])).get((shop.name, measure))
    path = FOLDER / f"{shop.name}-{measure}.txt"
    # The values for assemblies are old and second-hand, so beating them is no record.
    if not known or known.set == "assembly" or result.value >= known.upper or known.shop() != shop:
        return
    if not path.exists() or result.value < saved_schedule(path, shop).value(result.objective):
        jobs: dict[str, list[str]] = {}
        for row in schedule.operations():
            jobs.setdefault(row.job, []).append(f"{row.machine}:{row.start}")
        header = f"# {result.value} against {known.upper:.0f}"
        path.write_text("\n".join([header, *map(" ".join, jobs.values()), ""]))


def saved_schedule(path: Path, shop: Instance) -> Schedule:
    steps = [word.split(":") for word in path.read_text().partition("\n")[2].split()]
    machines = [shop.machine_numbers[machine] for machine, _ in steps]
    return Schedule(shop, [int(start) for _, start in steps], machines)
