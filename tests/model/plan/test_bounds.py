import csv
from itertools import combinations

from hypothesis import given

from jsgui.formats.reading import scan
from jsgui.model.plan.bounds import textbook as bounds
from tests.support import optimum, shop_of, shops


@given(shops())
def test_the_bounds_are_ordered_and_valid(shop):
    graph = shop.graph
    weaker = max(bounds.clique_bound(graph).ticks, bounds.path_bound(graph).ticks)
    assert weaker <= bounds.textbook_bound(graph)
    assert shop.time(bounds.textbook_bound(graph)) <= optimum(shop)


@given(shops(jobs=4, steps=3))
def test_the_one_machine_bound_is_the_best_over_all_subsets(shop):
    graph = shop.graph
    best = 0
    for machine in range(graph.machine_count):
        clique = [v for v in graph.clique(machine) if graph.duration[v]]
        for size in range(1, len(clique) + 1):
            for subset in map(list, combinations(clique, size)):
                work = graph.duration[subset].sum()
                best = max(best, graph.head[subset].min() + work + graph.tail[subset].min())
    assert bounds.one_machine_bound(graph).ticks == best


def test_a_bound_knows_what_sets_it():
    graph = shop_of("A1 B4 C1", "C2 B4 A9").graph
    assert bounds.clique_bound(graph) == (10, 0)
    assert bounds.path_bound(graph) == (15, 1)


def test_the_papers_bound_and_sizes_on_all_82_instances(data):
    contents = scan(data / "jobshop1.txt")
    rows = list(csv.DictReader((data / "unit_reference.csv").read_text().splitlines()))
    assert len(rows) == len(contents.entries) == 82
    for row in rows:
        graph = contents.open(row["instance"]).instance.with_unit_time().graph
        ours = (graph.arc_count, graph.edge_count, bounds.clique_bound(graph).ticks)
        assert ours == (int(row["arcs"]), int(row["edges"]), int(row["clique_bound"]))
