from datetime import datetime

import pytest

from jsgui import Calendar, InputError, Instance, Job, Machine, Schedule
from jsgui.cli.arguments import import_options_from, parse


def end_of(hours, calendar, machine="Saw"):
    shop = Instance([Job("A", [("Saw", hours)])], [machine], time_unit="h", calendar=calendar)
    return shop.when(Schedule(shop, [0]).makespan, end=True)


def test_a_night_shift_belongs_to_the_day_on_which_it_starts():
    friday = Calendar(datetime(2027, 1, 8, 22), hours="22:00-06:00")
    assert [end_of(hours, friday) for hours in (8, 9)] == ["Sat 9 Jan 06:00", "Mon 11 Jan 23:00"]


def test_a_short_friday_from_repeated_options():
    hours = ["--working-hours", "08:00-16:00", "--working-hours", "Fri 08:00-12:00"]
    calendar = import_options_from(parse(["--start", "2027-01-07", *hours])).calendar
    assert end_of(13, calendar) == "Mon 11 Jan 09:00"


def test_a_step_pauses_while_its_machine_is_closed():
    calendar = Calendar(datetime(2027, 1, 4, 6), hours="06:00-22:00")
    assert (
        end_of(10, calendar, Machine("Saw", days="Mon, Wed", hours="06:00-14:00"))
        == "Wed 6 Jan 08:00"
    )


def test_another_year_is_shown():
    assert end_of(16, Calendar(datetime(2026, 12, 31, 8))) == "Fri 1 Jan 2027 16:00"


def test_hours_need_a_calendar():
    with pytest.raises(InputError, match="Saw has its own hours, which need a calendar"):
        end_of(1, None, Machine("Saw", hours="06:00-14:00"))
