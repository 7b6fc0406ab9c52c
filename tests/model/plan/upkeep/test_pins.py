from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from jsgui import InputError, Instance, Job, Schedule, Settings, solve
from jsgui.model.plan.analysis.explanations import Explanations
from jsgui.model.plan.checker import first_violation
from jsgui.model.plan.clashes import clashes
from jsgui.model.plan.upkeep import pins
from jsgui.model.shop.edits import jobs, machines, steps
from tests.support import planned_shops, shop_of

SHOP = shop_of("A3 B2 C1", "A1 B4")
FROZEN = pins.frozen(SHOP, Schedule(SHOP, [0, 3, 5, 3, 5]), 4)


def pins_of(shop):
    return {job.name: job.pins for job in shop.jobs}


@pytest.mark.parametrize(
    ("job", "shop", "start", "message"),
    [
        ({"release": 2}, {}, 1, "before its release at 2"),
        ({"pins": [2]}, {}, 1, "is pinned at 2"),
        ({}, {"frozen_until": 2}, 1, "frozen until 2"),
        ({}, {"downtime": [("Saw", 2, 3)]}, 0, "in its downtime from 2 to 3"),
        ({"pins": [0]}, {"downtime": [("Saw", 3, 9)], "frozen_until": 2}, 0, None),
    ],
)
def test_the_checker_knows_every_rule(job, shop, start, message):
    found = first_violation(Schedule(Instance([Job("A", [("Saw", 3)], **job)], **shop), [start]))
    assert (message in found) if message else found is None


def test_pins_survive_edits_elsewhere():
    assert pins_of(FROZEN) == {"J1": (0, 3), "J2": (3,)}
    shop = jobs.shift(jobs.rewrite(FROZEN, {0: {"name": "Pin"}}), [0], 1)
    shop = machines.rewrite(steps.add(shop, 1), {0: {"name": "Saw"}})
    assert pins_of(jobs.duplicate(shop, [1])) == {"J2": (3,), "Pin": (0, 3), "Pin copy": ()}
    assert pins_of(steps.delete(FROZEN, [0]))["J1"] == (3,)
    with pytest.raises(InputError, match="Unpin"):
        steps.add(FROZEN, 0)


@given(planned_shops(), st.integers(0, 8), st.integers(1, 9))
def test_without_its_clashes_an_edited_shop_has_a_plan(shop, down, duration):
    shop = steps.rewrite(shop, {0: {"duration": duration}})
    shop = replace(shop, downtime=[*shop.downtime, ("A", down, down + 2)])
    freed = pins.without_clashes(shop)
    assert (freed == shop) == (not clashes(shop))
    schedule = solve(freed, Settings(time_limit=1e-6)).schedule
    assert first_violation(schedule) is None
    waiting = Explanations(schedule)
    assert first_violation(Schedule(freed, schedule.starts + waiting.slacks)) is None
    assert (schedule.ends + waiting.slacks).max() == schedule.last_tick
