def test_an_ambiguous_date_is_not_taken(user):
    pane = user.type_in("Jobs", 0, 1, "3/4/2027")
    assert "could be 2027-04-03 or 2027-03-04" in pane.message.text()
