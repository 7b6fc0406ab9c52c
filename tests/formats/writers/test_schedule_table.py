import csv

import pytest

from jsgui import Instance, Job, solve, write
from tests.support import shop_of


def csv_rows(shop, folder):
    write(solve(shop), folder / "plan.csv")
    assert (folder / "plan.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    with (folder / "plan.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_the_csv_has_times_in_the_shops_unit(tmp_path):
    assert csv_rows(shop_of("A1.5 B2"), tmp_path) == [
        ["Job", "Step", "Machine", "Start", "End", "Duration"],
        ["J1", "1", "A", "0", "1.5", "1.5"],
        ["J1", "2", "B", "1.5", "3.5", "2"],
    ]


def test_the_csv_has_colours_in_unit_time(tmp_path):
    rows = csv_rows(shop_of("A1.5 B2", unit_time=True), tmp_path)
    assert [row[-1] for row in rows] == ["Colour", "1", "2"]


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1"])
def test_a_name_never_becomes_a_formula(tmp_path, name):
    row = csv_rows(Instance([Job(name, [(name, 1)])]), tmp_path)[1]
    assert row[0] == row[2] == "'" + name
