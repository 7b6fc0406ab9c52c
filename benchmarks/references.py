"""The public instances with their best known values."""

import csv
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from jsgui import Instance, read

COLLECTION = "jobshop1.txt"
_TABLES = {
    "best_known.csv": "makespan",
    "best_known_flexible.csv": "makespan",
    "best_known_tardiness.csv": "tardiness",
    "unit_reference.csv": "colours",
}


class Reference(NamedTuple):
    name: str
    measure: str
    """``makespan``, ``tardiness``, or ``colours`` for the makespan in unit time."""
    path: Path
    lower: float
    upper: float
    set: str
    table: str

    @property
    def objective(self) -> str:
        return "tardiness" if self.measure == "tardiness" else "makespan"

    def shop(self) -> Instance:
        shop = read(self.path, self.name if self.path.name == COLLECTION else None)
        shop = with_due_dates(shop) if self.measure == "tardiness" else shop
        return replace(shop, name=self.name, unit_time=self.measure == "colours")


def references(data: Path) -> dict[tuple[str, str], Reference]:
    """By name and measure."""
    return {
        (row["instance"], measure): Reference(
            row["instance"],
            measure,
            data / row.get("file", COLLECTION),
            float(row["lower"] or 0),
            float(row["upper"]),
            row.get("set", ""),
            table,
        )
        for table, measure in _TABLES.items()
        for row in csv.DictReader((data / table).read_text().splitlines())
    }


def with_due_dates(shop: Instance) -> Instance:
    """Due at 1.3 times the job's work, rounded down. The first fifth weigh 4, the last fifth 1."""
    fifth = round(len(shop.jobs) / 5)
    weights = [4] * fifth + [2] * (len(shop.jobs) - 2 * fifth) + [1] * fifth
    work = shop.graph.job_work().tolist()
    rows = zip(shop.jobs, work, weights, strict=True)
    return replace(shop, jobs=[replace(job, due=13 * p // 10, weight=w) for job, p, w in rows])
