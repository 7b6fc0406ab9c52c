from math import nan

import pyqtgraph as pg

from jsgui import Result, Schedule
from jsgui.model.plan.project import Project
from jsgui.model.plan.result import Sample
from tests.support import shop_of


def show(user, currents, bound):
    """A poor first schedule, and then a best value that falls from 1100 to 1010."""
    history = [Sample(0, nan, 9000, bound, nan)]
    history += [Sample(n, now, 1110 - 10 * n, bound, nan) for n, now in enumerate(currents, 1)]
    shop = shop_of("A1010")
    plan = Result(Schedule(shop, [0]), bound, history=tuple(history))
    user.document.open_project(Project(shop, plan))
    plot = user.window.convergence.findChild(pg.PlotWidget).getPlotItem()
    (legend,) = (item for item in plot.childItems() if isinstance(item, pg.LegendItem))
    return plot.viewRange()[1], [label.text for _, label in legend.items]


def test_the_best_value_fills_the_plot_beside_spikes_and_a_weak_bound(user):
    (low, high), named = show(user, [5000, 1100] * 5, bound=10)
    assert low < 1010 < 1100 < high < low + 4 * 90
    assert named == ["best"]


def test_a_near_bound_and_a_calm_search_are_shown(user):
    (low, high), named = show(user, [1120] * 10, bound=950)
    assert low < 950 < 1120 < high
    assert named == ["current", "best", "lower bound"]
