from datetime import date, datetime
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from jsgui import Calendar, InputError, Instance, Job
from jsgui.model.shop.clock import Clock
from jsgui.model.shop.edits.calendar import set_calendar

# A Friday morning, with a lunch break, and with the Monday off.
WEEK = Calendar(datetime(2027, 1, 8, 10), hours="8-12, 13:00-17:00", holidays=(date(2027, 1, 11),))


@pytest.mark.parametrize(
    ("hours", "as_start", "as_end"),
    [
        (0, "2027-01-08 10:00", "2027-01-08 10:00"),
        (2, "2027-01-08 13:00", "2027-01-08 12:00"),
        (6, "2027-01-12 08:00", "2027-01-08 17:00"),
        (Decimal("6.333"), "2027-01-12 08:20", "2027-01-12 08:20"),
        (-3, "2027-01-07 16:00", "2027-01-07 16:00"),
        (10**9, "1000000000", "1000000000"),
    ],
)
def test_work_pauses_over_breaks_nights_weekends_and_holidays(hours, as_start, as_end):
    shop = Instance([], time_unit="h", calendar=WEEK)
    assert [shop.when(hours, end, iso=True) for end in (False, True)] == [as_start, as_end]


@given(st.integers(-5000, 50_000), st.booleans(), st.sampled_from(["min", "15 min", "h", "d", "s"]))
def test_a_time_comes_back_from_its_date(time, end, unit):
    clock = Clock(WEEK, unit)
    assert clock.time_at(clock.moment(time, end)) == time


def test_a_start_outside_the_working_time_moves_to_the_next_working_moment():
    for start in (datetime(2027, 1, 9, 11), datetime(2027, 1, 8, 20)):
        assert Clock(Calendar(start), "h").moment(0) == datetime(2027, 1, 11, 8)


def test_a_new_holiday_leaves_due_dates_on_their_dates():
    shop = Instance([Job("A", [("Saw", 1)], due=16)], time_unit="h", calendar=Calendar(WEEK.start))
    changed = set_calendar(shop, Calendar(WEEK.start, holidays=WEEK.holidays), "h", keep_dates=True)
    assert (
        changed.when(changed.jobs[0].due, end=True) == shop.when(16, end=True) == "Tue 12 Jan 10:00"
    )


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ({"days": ""}, "needs working days"),
        ({"days": "Mon-Fry"}, "such as Mon-Fri"),
        ({"hours": "22-6, 5-9"}, "overlap"),
        ({"hours": "Fri 8-12"}, "none for Mon, Tue, Wed and Thu"),
        ({"hours": "8-25"}, "such as 08:00-16:00"),
        ({"hours": "8-12, 11-15"}, "overlap"),
    ],
)
def test_a_bad_calendar_says_why(bad, message):
    with pytest.raises(InputError, match=message):
        Calendar(WEEK.start, **bad)
