import pytest


def test_an_ambiguous_date_is_not_taken(user):
    pane = user.type_in("Jobs", 0, 1, "3/4/2027")
    assert "could be 2027-04-03 or 2027-03-04" in pane.message.text()


@pytest.mark.parametrize(("typed", "shown"), [("2027-03-03", "Wed 3"), ("2027-03-01", "Mon 1")])
def test_a_due_date_before_the_start_is_shown_as_it_is(user, typed, shown):
    assert user.type_in("Jobs", 0, 1, typed).model.index(0, 1).data() == f"{shown} Mar 16:00"
