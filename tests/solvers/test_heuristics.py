"""The methods that ``auto`` keeps for larger shops, each on shops small enough for brute force."""

import random
from dataclasses import replace
from unittest.mock import patch

import pytest
from hypothesis import given, settings

from jsgui import Instance, Job, Settings, solve
from jsgui.model.plan.checker import first_violation
from jsgui.model.plan.reduction import reduce
from jsgui.solvers.annealing.job_order import JobOrderWalk
from jsgui.solvers.annealing.rounds import Rounds
from jsgui.solvers.dispatch.rules import offer_baseline
from jsgui.solvers.ranking import prices
from jsgui.solvers.ranking.tuning import Tuning
from jsgui.solvers.runtime.pace import Pace
from jsgui.solvers.runtime.run import Run
from jsgui.solvers.tabu.justifying import justify_and_search
from tests.plants import plant_optimum, plants
from tests.solvers.test_solve import budgeted
from tests.support import optimum, planned_shops, random_shop, shop_of

SUMS = pytest.mark.parametrize("objective", ["tardiness", "completion"])


def begun(shop, objective, iterations):
    reduction = reduce(shop, objective)
    run = Run(reduction.problem, budgeted(Settings(objective=objective), iterations))
    offer_baseline(run)
    return reduction, run


@given(plants())
def test_tabu_search_honours_every_rule(shop):
    assert solve(shop, budgeted(Settings(solver="tabu"), 3000)).value >= plant_optimum(
        shop, "makespan"
    )


@given(plants(hours=False).filter(lambda shop: not shop.downtime and not shop.pinned.any()))
@settings(max_examples=30)
def test_tabu_search_finds_the_optimum_where_heads_and_tails_are_exact(shop):
    assert solve(shop, budgeted(Settings(solver="tabu"), 30_000)).value == plant_optimum(
        shop, "makespan"
    )


@SUMS
@given(plants())
def test_each_way_to_a_sum_gives_feasible_plans(objective, shop):
    reduction, run = begun(shop, objective, 6000)
    if run.graph.vertex_count:
        walk = JobOrderWalk(run.problem, run.random(0).random(run.graph.job_count), run.random(0))
        walk.advance(20, 5.0, -1)
        fitted = Tuning(run, run.random(0)).fit(Pace(run, 100))
        Rounds(run).improve(0, Pace(run))
        for solution in (walk.best, fitted, run.solution):
            assert first_violation(reduction.schedule(solution)) is None


def priced_bound(shop, objective):
    """The larger of two: as it is, and on a grid as coarse as that of a large shop."""
    reduction, run = begun(shop, objective, 60)
    if run.graph.vertex_count:
        prices.raise_by_prices(run, lambda: False)
        with patch.multiple(prices, PERIODS=4, ROUGH=2, FINE=3):
            prices.raise_by_prices(run, lambda: False)
    return reduction.value(run.bound)


@SUMS
@given(plants())
def test_prices_bound_a_real_shop(objective, shop):
    assert priced_bound(shop, objective) <= plant_optimum(shop, objective)


@SUMS
@given(planned_shops())
def test_prices_bound_a_textbook_shop(objective, shop):
    assert priced_bound(shop, objective) <= optimum(shop, objective)


def test_the_bound_of_an_overloaded_shop_means_something():
    shop = random_shop(150, 3)
    shop = replace(shop, jobs=[replace(job, due=20 * n) for n, job in enumerate(shop.jobs)])
    result = solve(shop, budgeted(Settings(objective="tardiness"), 20_000))
    assert 0.6 * result.value < result.lower_bound <= result.value


def test_a_shop_that_is_only_just_full_has_a_bound():
    rng = random.Random(0)
    routes = [[("A", rng.randint(20, 99)), (f"M{n % 9}", rng.randint(20, 99))] for n in range(400)]
    load = sum(route[0][1] for route in routes)
    jobs = [Job(f"J{n}", route, due=rng.randint(0, load)) for n, route in enumerate(routes)]
    result = solve(Instance(jobs), budgeted(Settings(objective="tardiness"), 50_000))
    assert 0.5 * result.value < result.lower_bound <= result.value


def test_downtime_raises_the_price_bound():
    shop = Instance([Job(f"J{n}", [("A", 10)], due=10 * n) for n in range(1, 31)])
    assert priced_bound(shop, "tardiness") == 0
    # Each of the last 20 jobs is then 50 late.
    assert 800 < priced_bound(replace(shop, downtime=[("A", 100, 150)]), "tardiness") <= 1000


def test_justifying_beats_dispatching():
    reduction, run = begun(random_shop(20, 20), "makespan", 200)
    before = run.best
    justify_and_search(run, 0, Pace(run))
    assert first_violation(reduction.schedule(run.solution)) is None
    assert run.best < before


def test_of_equal_plans_that_with_earlier_jobs_is_returned_unless_one_was_given():
    shop = shop_of("A9", "A5", "A1")
    assert [job.completion for job in solve(shop).schedule.jobs()] == [15, 6, 1]
    given_plan = solve(shop, Settings(preset="paper", iterations=1)).schedule
    assert solve(shop, start=given_plan).schedule == given_plan
    easy = replace(shop, jobs=[Job(job.name, job.operations, due=99) for job in shop.jobs])
    assert solve(easy, Settings(objective="tardiness")).schedule.value("completion") == 22
