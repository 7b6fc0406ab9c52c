"""Bringing the JSON of an older version up to the present one."""

from typing import Any


def migrate(document: dict[str, Any], version: int) -> None:
    if version < 2:
        _add_planning(document)


def _add_planning(document: dict[str, Any]) -> None:
    """Version 1 knew routes and the makespan only."""
    for shop in document["shops"]:
        shop.update(downtime=[], frozen_until=0, calendar=None)
        for job in shop["jobs"]:
            job.update(release=0, due=None, weight=1, pins=[])
    for result in document["results"]:
        result.update(objective="makespan")
