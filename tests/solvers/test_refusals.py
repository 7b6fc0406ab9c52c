import pytest

from jsgui import Settings, UnsupportedError, solve
from tests.support import shop_of


@pytest.mark.parametrize(
    "chosen", [Settings(solver="recolor"), Settings(solver="mip", model="colour")]
)
def test_unit_time_methods_decline_real_durations(chosen):
    with pytest.raises(UnsupportedError, match=r"unit time.*auto"):
        solve(shop_of("A1 B2"), chosen)


def test_without_the_extra_cpsat_says_how_to_get_it(monkeypatch):
    monkeypatch.setattr("jsgui.solvers.refusals.find_spec", lambda _: None)
    with pytest.raises(UnsupportedError, match="pip install ortools"):
        solve(shop_of("A1"), Settings(solver="cpsat"))
