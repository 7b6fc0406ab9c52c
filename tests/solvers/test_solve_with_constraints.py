"""Releases, due dates, downtime and pins, against brute force."""

import random
from dataclasses import replace

import pytest
from hypothesis import given, settings

from jsgui import InputError, Instance, Job, Settings, UnsupportedError, solve
from jsgui.model.plan.bounds import shop_bound
from jsgui.model.plan.checker import first_violation
from jsgui.model.plan.settings import OBJECTIVES
from tests.solvers.test_solve import EXACT, SEARCHES, budgeted
from tests.support import optimum, planned_shops, random_shop, shop_of

pytestmark = pytest.mark.parametrize("objective", OBJECTIVES)


def planned(shop, seed):
    rng = random.Random(seed)
    jobs = [
        replace(job, release=rng.randint(0, 5), due=rng.randint(10, 25), weight=rng.randint(1, 4))
        for job in shop.jobs
    ]
    windows = [(m, t := rng.randint(3, 25), t + rng.randint(1, 5)) for m in shop.machines * 2]
    return replace(shop, jobs=jobs, downtime=windows)


@given(planned_shops())
def test_the_quick_bound_is_valid(objective, shop):
    assert shop_bound(shop, objective) <= optimum(shop, objective)


@pytest.mark.parametrize("name", [name for name in SEARCHES if "paper" not in name])
@given(planned_shops())
def test_a_search_matches_brute_force(objective, name, shop):
    chosen = replace(budgeted(SEARCHES[name], 5000), objective=objective)
    if name == "tabu" and objective != "makespan":
        with pytest.raises(UnsupportedError, match="Use auto"):
            solve(shop, chosen)
        return
    result = solve(shop, chosen)
    assert first_violation(result.schedule) is None
    assert result.lower_bound <= optimum(shop, objective) == result.value


@pytest.mark.parametrize("name", ["mip", "mip-paper", "cpsat"])
@settings(max_examples=12)
@given(planned_shops())
def test_an_exact_method_matches_brute_force(objective, name, shop):
    result = solve(shop, replace(EXACT[name], objective=objective, time_limit=600))
    assert first_violation(result.schedule) is None
    assert result.lower_bound == optimum(shop, objective) == result.value


@pytest.mark.parametrize("name", ["auto", "annealing", "annealing-swap", "mip", "cpsat"])
def test_a_shop_that_no_dispatching_rule_solves(objective, name):
    shop = planned(random_shop(4, 3, seed=5, longest=9), seed=4 if objective == "makespan" else 2)
    chosen = replace((SEARCHES | EXACT)[name], objective=objective)
    result = solve(shop, budgeted(chosen, 20_000))
    assert result.baseline > result.value == optimum(shop, objective)
    assert result.status == "optimal" or name in SEARCHES


@pytest.mark.parametrize("chosen", [{"solver": "recolor"}, {"solver": "mip", "model": "colour"}])
def test_a_method_declines_what_it_cannot_honour(objective, chosen):
    shop = shop_of("A1 B1", "B1", downtime=[("B", 0, 2)])
    with pytest.raises(UnsupportedError, match="auto"):
        solve(shop, Settings(objective=objective, **chosen))


def test_a_pin_that_cannot_hold_is_an_error(objective):
    shop = Instance([Job("Pin", [("Saw", 3)], pins=[1])], downtime=[("Saw", 3, 5)])
    with pytest.raises(InputError, match="Pin, step 1 is pinned while Saw is down, from 3 to 5"):
        solve(shop, Settings(objective=objective))
