"""Choices, changeovers, waits, links and hours together, against brute force."""

from dataclasses import replace

import pytest
from hypothesis import given, settings

from jsgui import Instance, Job, Machine, Settings, UnsupportedError, solve
from jsgui.model.plan.bounds import shop_bound
from jsgui.model.plan.settings import OBJECTIVES
from tests.plants import CALENDAR, plant_optimum, plants
from tests.solvers.test_solve import budgeted

pytestmark = pytest.mark.parametrize("objective", OBJECTIVES)


@pytest.mark.parametrize("solver", ["auto", "annealing"])
@given(plants())
def test_a_search_matches_brute_force(objective, solver, shop):
    result = solve(shop, budgeted(Settings(solver=solver, objective=objective), 20_000))
    assert shop_bound(shop, objective) <= result.lower_bound <= result.value
    assert result.value == plant_optimum(shop, objective)


@pytest.mark.parametrize("solver", ["cpsat", "mip"])
@settings(max_examples=15)
@given(plants(hours=False))
def test_an_exact_method_proves_the_optimum(objective, solver, shop):
    result = solve(shop, Settings(solver=solver, objective=objective, time_limit=600))
    assert result.lower_bound == result.value == plant_optimum(shop, objective)
    assert not [warning for warning in result.warnings if "stopped" in warning]


@pytest.mark.parametrize("solver", ["cpsat", "mip"])
def test_the_exact_methods_decline_hours(objective, solver):
    shop = Instance([Job("A", [("Saw", 1)])], calendar=CALENDAR, time_unit="h")
    shop = replace(shop, machines=[Machine("Saw", hours="08:00-12:00")])
    with pytest.raises(UnsupportedError, match="own hours"):
        solve(shop, Settings(solver=solver, objective=objective))
