from hypothesis import given
from hypothesis import strategies as st

from jsgui import Instance, Job, Schedule, Step
from jsgui.model.plan.analysis.explanations import Explanations
from jsgui.model.plan.analysis.lateness import JobTime, earliest_end
from jsgui.model.plan.analysis.loads import days_of, loads_between, machine_loads
from tests.plants import plants
from tests.support import schedules_of

SHOP = Instance(
    [
        Job("Frame", [Step("Booth", 10, family="Red", wait=60)]),
        Job("Lid", [Step("Booth", 10, family="White")], due=20),
        Job("Cart", [Step("Bench", 5, after="Lid")], due=5),
    ],
    time_unit="min",
    changeovers=[("Booth", "Red", "White", 35)],
)
PLAN = Schedule(SHOP, [0, 45, 55])


def test_the_waits_of_a_real_shop():
    explain = Explanations(PLAN).explain
    assert "waits 35 min for the changeover from Red to White" in explain(1)
    assert "waits for Lid." in explain(2)


def test_why_a_job_is_late():
    assert JobTime(PLAN, 1).explain() == (
        "Lid is 35 min late: 10 min of work and 45 min in queues. "
        "It queues longest at Booth (45 min behind Frame)."
    )
    assert (
        "55 min for linked jobs. Even alone in the shop it would be 10 min late."
        in JobTime(PLAN, 2).explain()
    )


@given(plants(), st.data())
def test_the_parts_add_up(shop, data):
    schedule = data.draw(schedules_of(shop))
    for number, job in enumerate(shop.jobs):
        time, end = JobTime(schedule, number), schedule.completions[number]
        assert earliest_end(schedule, number) <= end
        if not job.pins:
            first = shop.ticks(max(job.release, shop.frozen_until))
            assert time.work + time.waits + time.links + time.queueing.total() == end - first
    if not shop.frozen_until:
        loads = loads_between(schedule, days_of(schedule)[1])
        assert loads.work.sum(axis=1).round().tolist() == machine_loads(shop, schedule).tolist()
        assert round(loads.changeovers.sum()) == schedule.changeovers.sum()
