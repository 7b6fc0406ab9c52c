from decimal import Decimal

import pytest

from jsgui import InputError, Instance, Job
from tests.support import shop_of


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Job("Shaft", [("Saw", 1), ("Mill", -2)]), "Shaft, step 2: .* negative"),
        (lambda: Job("Shaft", [("Saw", float("nan"))]), "not a number"),
        (lambda: Job("Shaft", [("Saw", 1e30)]), "over the limit"),
        (lambda: Job("Shaft", []), "no steps"),
        (lambda: Instance([Job("A", [("Saw", 1)])] * 2), "already a job named A"),
        (lambda: Instance([Job(" ", [("Saw", 1)])]), "needs a name"),
        (lambda: Instance([Job("A", [("Saw", 1)])], ["Mill"]), "no machine Saw"),
    ],
)
def test_a_bad_shop_names_the_culprit(build, message):
    with pytest.raises(InputError, match=message):
        build()


def test_decimals_are_scaled_exactly_and_kept_as_typed():
    shop = shop_of("A0.1 B0.20 A3")
    assert shop.graph.duration.tolist() == [1, 2, 30]
    assert str(shop.jobs[0].operations[1].duration) == "0.20"
    assert (shop.time(3), shop.time(30)) == (0.3, 3)


def test_a_float_is_rounded_to_three_decimals():
    assert Job("A", [("M", 0.1 + 0.2), ("M", 2 / 3)]).operations == (
        ("M", Decimal("0.3")),
        ("M", Decimal("0.667")),
    )


def test_unit_time_counts_every_duration_as_one_and_can_be_undone():
    shop = shop_of("A0 B2.5")
    assert shop.with_unit_time().graph.duration.tolist() == [1, 1]
    assert shop.with_unit_time().with_unit_time(False) == shop


def test_the_mixed_graph():
    graph = shop_of("A3 B2 A1", "B4 A5", machines="ABC").graph
    assert (graph.vertex_count, graph.arc_count, graph.edge_count) == (5, 3, 4)
    assert [graph.clique(m).tolist() for m in range(3)] == [[0, 2, 4], [1, 3], []]
    assert graph.head.tolist() == [0, 3, 5, 0, 4]
    assert graph.tail.tolist() == [3, 1, 0, 5, 0]
    assert graph.machine_loads().tolist() == [9, 6, 0]
