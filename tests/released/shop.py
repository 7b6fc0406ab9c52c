"""The shop of the stored files. It uses every field that commit 9f70559 had."""

from datetime import date, datetime
from decimal import Decimal

from jsgui import Calendar, Cooling, Downtime, Instance, Job, Operation, Settings

SHOP = Instance(
    [
        Job(
            "Shaft",
            [("Saw", 2), ("Lathe", 7.5), ("Fräse", 0), Operation("Saw", Decimal("0.25"))],
            release=1,
            due=12,
            weight=2.5,
            pins=[1, 3],
        ),
        Job("=Cover, big", [("Saw", 4), ("Fräse", 3)], due=-2, weight=0),
        Job("007", [("Fräse", 1.5), ("Lathe", 2)], release=4.5),
    ],
    ["Lathe", "Saw", "Idle", "Fräse"],
    name="Week 1",
    time_unit="h",
    downtime=[Downtime("Saw", 8, 9.5), ("Idle", 0, 3)],
    frozen_until=3.5,
    calendar=Calendar(
        datetime(2027, 1, 4, 9), "Mon-Thu, Sat", "06:00-12:00, 12:30-16:30", (date(2027, 1, 5),)
    ),
    colours={"Shaft": 5, "=Cover, big": 0, "007": 2},
)
STARTS = [1, 3, 10.5, 10.5, 3.5, 7.5, 4.5, 10.5]
SETTINGS = Settings(
    solver="annealing",
    preset="default",
    objective="tardiness",
    time_limit=7.5,
    seed=3,
    workers=1,
    iterations=40,
    cooling=Cooling(levels=4, level_length=10, t0=2.0, alpha=0.9, kb=0.5),
    neighbourhood="swap",
    decoder="append",
    model="ordering",
)
