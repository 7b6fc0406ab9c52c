import pytest

from jsgui import InputError
from jsgui.model.shop.generators import paper_shop, taillard_shop

PUBLISHED_EDGES = {
    (200, 10, 15): 1235,
    (200, 10, 17): 1078,
    (200, 10, 18): 1012,
    (200, 20, 33): 507,
    (200, 20, 35): 475,
    (200, 20, 40): 400,
    (250, 25, 40): 660,
}


@pytest.mark.parametrize(("size", "edges"), PUBLISHED_EDGES.items())
def test_the_papers_kind_has_the_published_edge_counts(size, edges):
    shop = paper_shop(*size, seed=3)
    assert (shop.graph.edge_count, shop.graph.arc_count) == (edges, size[0] - size[1])
    assert shop == paper_shop(*size, seed=3)
    assert shop.jobs != paper_shop(*size, seed=4).jobs


def test_taillards_kind_comes_from_its_seeds(data):
    lines = (data / "tai15_15.txt").read_text().splitlines()
    for top in range(0, 340, 34):
        shop = taillard_shop(*map(int, lines[top + 1].split()[:4]))
        times, machines = (" ".join(lines[top + a : top + a + 15]).split() for a in (3, 19))
        assert shop.graph.duration.tolist() == list(map(int, times))
        assert (shop.graph.machine + 1).tolist() == list(map(int, machines))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: paper_shop(10, 3, 2, 0), "equal length"),
        (lambda: paper_shop(10, 0, 2, 0), "at least 1"),
        (lambda: taillard_shop(10**5, 10**3, 1, 1), "over the limit"),
        (lambda: taillard_shop(2, 2, 0, 1), "seeds lie between"),
    ],
)
def test_impossible_sizes_are_refused(make, message):
    with pytest.raises(InputError, match=message):
        make()
