from itertools import combinations_with_replacement

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from jsgui import Schedule, Settings, UnsupportedError, read, solve
from jsgui.model.plan.checker import first_violation
from jsgui.model.shop.generators import paper_shop
from jsgui.solvers.dispatch.rules import dispatch
from jsgui.solvers.exact.driver import Prover
from jsgui.solvers.exact.question import Question
from jsgui.solvers.recolor import driver as recolor
from jsgui.solvers.recolor.driver import new_colouring
from jsgui.solvers.recolor.kernels import Prices, reroute, restart
from jsgui.solvers.runtime.pace import Pace
from jsgui.solvers.runtime.run import Run
from jsgui.solvers.shaving import driver as shaving
from jsgui.solvers.shaving.kernels import new_windows, propagate
from tests.support import optimum, random_shop, shop_of, shops

unit_shops = shops(jobs=4, steps=4, unit=True)
PATIENT = Settings(time_limit=600, workers=2)


@given(unit_shops, st.integers(0, 99))
def test_a_path_gets_its_cheapest_colours(shop, seed):
    graph, generator = shop.graph, np.random.default_rng(seed)
    starts = dispatch(graph, None)
    colours, steps = starts.max() + 2, graph.first[1]
    state = new_colouring(graph, colours, generator)
    restart(graph, state, starts, colours)
    state.history[:] = generator.integers(0, 5, state.history.shape)
    price = state.occupants * (1 + state.history) + 0.5 * state.history
    reroute(graph, state, Prices(0.1, 0.5, 0.9, 0.0, 0.0), 0)
    ways = combinations_with_replacement(range(colours - steps + 1), steps)
    cheapest = min(price[graph.machine[:steps], np.arange(steps) + way].sum() for way in ways)
    assert (np.diff(state.colour[:steps]) > 0).all()
    assert price[graph.machine[:steps], state.colour[:steps]].sum() == cheapest


def plain_windows(graph, colours):
    """Paths and Hall intervals by their definitions. None on a contradiction."""
    low, high = graph.head.copy(), colours - 1 - graph.tail
    while (low <= high).all():
        before = low.tolist(), high.tolist()
        for u in graph.arc_sources():
            low[u + 1], high[u] = max(low[u + 1], low[u] + 1), min(high[u], high[u + 1] - 1)
        for machine in range(graph.machine_count):
            for a, b in combinations_with_replacement(range(colours), 2):
                inside = [v for v in graph.clique(machine) if a <= low[v] and high[v] <= b]
                if len(inside) > b - a + 1:
                    return None
                for v in set(graph.clique(machine)) - set(inside):
                    if len(inside) == b - a + 1:
                        low[v] = b + 1 if a <= low[v] <= b else low[v]
                        high[v] = a - 1 if a <= high[v] <= b else high[v]
        if before == (low.tolist(), high.tolist()):
            return before
    return None


@pytest.mark.parametrize("seed", range(25))
def test_propagation_matches_its_definition(seed):
    graph = paper_shop(36, 6, 5, seed).graph
    for colours in range(8, 12):
        windows = new_windows(graph, colours)
        possible = propagate(graph, windows)
        ours = windows.margin[0].tolist(), (colours - 1 - windows.margin[1]).tolist()
        assert (ours if possible else None) == plain_windows(graph, colours)


@given(unit_shops)
def test_shaving_is_valid_and_branching_is_exact(shop):
    run, best = Run(shop.graph, PATIENT), optimum(shop)
    run.raise_bound(int(shop.graph.job_work().max()), "")
    shaving.raise_by_shaving(run, lambda: run.over)
    assert run.bound <= best
    shaving.raise_by_branching(run, lambda: run.over)
    assert run.bound == run.best == best
    assert first_violation(Schedule(shop, run.starts)) is None


@pytest.mark.parametrize("name", ["CBC", "CP-SAT"])
@pytest.mark.parametrize("seed", range(3))
def test_a_prover_climbs_to_the_optimum_with_no_help(name, seed):
    shop = paper_shop(12, 4, 3, seed)
    run, graph = Run(shop.graph, PATIENT), shop.graph
    run.raise_bound(3, "")
    Prover(run, name, 1).climb(lambda colours: Question(colours, graph.head, graph.tail))
    assert (run.bound, run.best, run.bound_source) == (optimum(shop), optimum(shop), name)
    assert first_violation(Schedule(shop, run.starts)) is None


@given(unit_shops)
def test_recolouring_reaches_the_optimum(shop):
    result = solve(shop, Settings(solver="recolor", iterations=3000, workers=1, time_limit=600))
    assert result.value == optimum(shop)


def test_recolouring_is_repeatable():
    shop, chosen = (
        paper_shop(400, 20, 20, 1),
        Settings(solver="recolor", iterations=9000, workers=1),
    )
    assert solve(shop, chosen).schedule == solve(shop, chosen).schedule


def test_equal_durations_are_solved_as_unit_time():
    unit = random_shop(8, 8, longest=1)
    routes = (" ".join(f"{m[1]}2.5" for m, _ in job.operations) for job in unit.jobs)
    result = solve(shop_of(*routes), PATIENT)
    assert (result.value, result.status) == (2.5 * solve(unit, PATIENT).value, "optimal")


@pytest.mark.parametrize(
    "chosen", [Settings(solver="recolor"), Settings(solver="mip", model="colour")]
)
def test_unit_time_methods_decline_real_durations(chosen):
    with pytest.raises(UnsupportedError, match=r"unit time.*auto"):
        solve(shop_of("A1 B2"), chosen)


def test_without_the_extra_cpsat_says_how_to_get_it(monkeypatch):
    monkeypatch.setattr("jsgui.solvers.refusals.find_spec", lambda _: None)
    with pytest.raises(UnsupportedError, match="pip install ortools"):
        solve(shop_of("A1"), Settings(solver="cpsat"))


@pytest.mark.parametrize(("name", "best"), [("ft10", 18), ("orb03", 18), ("la39", 22)])
def test_auto_proves_what_the_paper_left_open(data, name, best):
    result = solve(read(data / "jobshop1.txt", name, unit=True), PATIENT)
    assert (result.value, result.status) == (best, "optimal")


def test_a_string_of_quick_successes_does_not_lengthen_the_slices(monkeypatch):
    asked, made = [], []
    slices, negotiate = Pace.slices, recolor.negotiate

    def noting_slices(pace):
        for size in slices(pace):
            asked.append(size)
            yield size

    def noting_negotiate(graph, state, prices, turns):
        left = negotiate(graph, state, prices, turns)
        made.append(turns - left)
        return left

    monkeypatch.setattr(Pace, "slices", noting_slices)
    monkeypatch.setattr(recolor, "negotiate", noting_negotiate)
    solve(paper_shop(2000, 40, 40, 1), Settings(solver="recolor", iterations=2000, workers=1))
    assert sum(made) == sum(asked) == 2000
