"""The tables of a real shop: what is refused, and random plants in random layouts."""

import csv
import io
import random
from dataclasses import replace

import pytest
from hypothesis import given

from jsgui import (
    ImportOptions,
    InputError,
    Instance,
    Job,
    Machine,
    Settings,
    Step,
    read,
    solve,
    write,
)
from jsgui.formats.findings import UnclearError
from jsgui.formats.reading import scan
from tests.formats.tables.test_workbook import ods, xls, xlsx
from tests.plants import CALENDAR, plants

ROUTES = [["Job", "Step", "Machine", "Hours", "After"], ["Top", 1, "Saw", 1], ["Leg", 1, "Saw", 1]]


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        (
            {"Routes": [ROUTES[0], [*ROUTES[1], "Leg"], [*ROUTES[2], "Top"]]},
            "(?=.*Top)(?=.*Leg).*circle",
        ),
        ({"Routes": [*ROUTES, ["Desk", 1, "Saw", 1, "Arm"]]}, 'cell E4: the shop has no job "Arm"'),
        (
            {"Orders": [["Order", "Part"], ["A", "Top"], ["B", "Arm"]]},
            'cell B3: the order B .* "Arm" has no routing',
        ),
        (
            {"Machines": [["Work centre", "Count"], ["Saw", 0]]},
            "row 2: the work centre Saw has no machine",
        ),
        ({"Machines": [["Machine", "Hours"], ["Saw", "soon"]]}, "row 2: "),
        ({"Machines": [["Machine", "Days", "Hours"], ["Saw", "Mon", "Tue 08:00-12:00"]]}, "Saw"),
        (
            {"Setups": [["Machine", "From", "To", "Time"], ["Mill", "a", "b", 1]]},
            'row 2: the shop has no machine "Mill"',
        ),
    ],
)
def test_bad_input_names_its_place_and_its_cause(file_of, sheets, message):
    with pytest.raises(InputError, match=message):
        read(file_of(xlsx({"Routes": ROUTES} | sheets)), options=ImportOptions(calendar=CALENDAR))


@given(plants())
def test_a_workbook_holds_all_of_a_real_shop(tmp_path, shop):
    result = solve(shop, Settings(time_limit=1e-6))
    write(result, tmp_path / "plan.xlsx")
    again = scan(tmp_path / "plan.xlsx").open()
    assert again.instance.same_as(shop)
    assert again.schedule == result.schedule


TITLES = {
    "job": ["Job", "Order No", "WO", "Production Order", "Auftrag"],
    "part": ["Part", "Item", "Part No"],
    "step": ["Step", "Op No", "Seq", "Oper."],
    "machine": ["Machine", "Work Ctr", "Resource", "Workstation"],
    "quantity": ["Quantity", "Qty", "Order Qty", "Menge"],
    "setup": ["Setup (min)", "Setup Time [min]", "Rüstzeit (min)"],
    "each": ["Time per piece (min)", "Run (min/pc)", "Minutes per unit"],
    "wait": ["Wait (min)", "Move Time (min)"],
    "family": ["Family", "Setup Group"],
    "due": ["Due", "Due Date", "Deadline"],
}


def random_works(rng):
    machines = [
        Machine("Saw"),
        Machine("Lathe 1", "Lathe"),
        Machine("Lathe 2", "Lathe"),
        Machine("Booth"),
    ]
    places = ["Saw", "Lathe", "Booth", ["Saw", "Lathe 2"]]
    jobs = [
        Job(
            f"WO-{number}",
            [
                Step(
                    rng.choice(places),
                    setup=rng.choice([0, 15]),
                    per_piece=rng.choice([0.5, 2, 7]),
                    wait=rng.choice([0, 0, 60]),
                    family=rng.choice(["", "Red", "White"]),
                )
                for _ in range(rng.randint(1, 4))
            ],
            quantity=rng.randint(1, 50),
            due=rng.randint(100, 900),
        )
        for number in range(rng.randint(1, 5))
    ]
    rules = [("Booth", "Red", "White", 35), ("Booth", "White", "Red", 10)]
    return Instance(jobs, machines, time_unit="min", changeovers=rules)


def random_tables(shop, rng):
    title = {role: rng.choice(names) for role, names in TITLES.items()}
    by_part, routes, orders = rng.random() < 0.4, [], []
    for job in shop.jobs:
        facts = {"job": job.name, "quantity": job.quantity, "due": job.due}
        orders.append(facts | {"part": f"P{job.name}"})
        for number, step in enumerate(job.operations, 1):
            _, _, setup, each = step.choices[0]
            own = {
                "step": 10 * number,
                "setup": setup,
                "each": float(each),
                "wait": step.wait or "",
                "family": step.family,
            }
            machines = [c.machine for c in step.choices] if rng.random() < 0.5 else [step.machine]
            routes += [
                ({"part": f"P{job.name}"} if by_part else facts) | own | {"machine": m}
                for m in machines
            ]

    def table(records):
        roles = rng.sample(list(records[0]), len(records[0]))
        rows = [
            [title[role] for role in roles],
            *([record[role] for role in roles] for record in records),
        ]
        return [["Week 12"], []] * (rng.random() < 0.3) + rows

    listed = [["Machine", "From", "To", "Time (min)"], *map(list, shop.changeovers)]
    matrix = [["Booth (min)", "Red", "White"], ["Red", 0, 35], ["White", 10, 0]]
    machines = [
        ["Machine", "Work centre"],
        *(list(shop.machine(name)[:2]) for name in shop.machines),
    ]
    counts = [["Work centre", "Count"], ["Saw", 1], ["Lathe", 2], ["Booth", 1]]
    tables = {
        "routes": table(routes),
        "machines": rng.choice([machines, counts]),
        "changeovers": rng.choice([listed, matrix]),
    }
    return tables | ({"orders": table(orders)} if by_part else {})


@pytest.mark.parametrize("seed", range(60))
def test_a_random_plant_in_a_random_layout_is_read_back_or_asked_about(tmp_path, seed):
    rng = random.Random(seed)
    shop = random_works(rng)
    tables, files = random_tables(shop, rng), {}
    if seed % 3 == 0:
        files["routes"] = tmp_path / "works.dat"
        files["routes"].write_bytes(rng.choice([xlsx, xls, ods])(tables))
    else:
        for kind, rows in tables.items():
            text, files[kind] = io.StringIO(), tmp_path / f"{kind}.csv"
            csv.writer(text, delimiter=rng.choice(",;\t")).writerows(rows)
            files[kind].write_text(text.getvalue(), rng.choice(["utf-8", "utf-16", "cp1252"]))
    try:
        again = read(files.pop("routes"), options=ImportOptions(**files))
    except UnclearError:
        assert len(shop.jobs) < 3, "only a very short table may leave doubt"
    else:
        assert replace(again, name=shop.name, changeovers=sorted(again.changeovers)) == shop


def test_routings_are_not_planned_when_there_are_no_orders(file_of):
    sheets = {
        "Routings": [["Part", "Machine", "Time"], ["Top", "Saw", 1]],
        "Orders": [["Order", "Part"]],
    }
    with pytest.raises(InputError, match="there are no orders"):
        read(file_of(xlsx(sheets)))
