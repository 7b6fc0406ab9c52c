from jsgui import Settings, solve
from jsgui.model.plan.analysis.explanations import Explanations
from jsgui.model.plan.project import Project
from tests.support import random_shop


def test_in_a_large_shop_the_last_step_chosen_is_explained_in_the_background(window, user):
    plan = solve(random_shop(160, 10), Settings(time_limit=0.001))
    shop = plan.schedule.instance
    window.document.open_project(Project(shop, plan))
    for vertex in (3, 25):
        window.document.select_vertex(shop, vertex)
    assert window.inspector.text() == "J3, step 6…"
    user.wait(lambda: not window.inspector.task.busy)
    assert window.inspector.text() == Explanations(plan.schedule).explain(25)
