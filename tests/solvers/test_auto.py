import pytest

from jsgui import Settings, read, solve
from tests.support import random_shop, shop_of

PATIENT = Settings(time_limit=600, workers=2)


def test_equal_durations_are_solved_as_unit_time():
    unit = random_shop(8, 8, longest=1)
    routes = (" ".join(f"{m[1]}2.5" for m, _ in job.operations) for job in unit.jobs)
    result = solve(shop_of(*routes), PATIENT)
    assert (result.value, result.status) == (2.5 * solve(unit, PATIENT).value, "optimal")


@pytest.mark.parametrize(("name", "best"), [("ft10", 18), ("orb03", 18), ("la39", 22)])
def test_auto_proves_what_the_paper_left_open(data, name, best):
    result = solve(read(data / "jobshop1.txt", name, unit=True), PATIENT)
    assert (result.value, result.status) == (best, "optimal")
