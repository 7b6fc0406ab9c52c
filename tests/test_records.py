"""The schedules that are claimed to beat a best known value do."""

import pytest

from benchmarks.records import FOLDER, saved_schedule
from benchmarks.references import references
from jsgui.model.plan.checker import first_violation


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.txt")), ids=lambda path: path.stem)
def test_a_record_is_feasible_and_has_its_value(data, path):
    known = references(data)[tuple(path.stem.rsplit("-", 1))]
    schedule = saved_schedule(path, known.shop())
    _, value, _, beaten = path.read_text().split()[:4]
    assert first_violation(schedule) is None
    assert known.lower <= schedule.value(known.objective) == int(value) < int(beaten)
    assert int(value) <= known.upper
