from jsgui import Instance, Job, Step, work_centre


def lathes():
    jobs = [Job("Hub", [Step("Lathe", 10)]), Job("Pin", [Step("Lathe", 10), ("Saw", 30)])]
    return Instance(jobs, [*work_centre("Lathe", 2), "Saw"])


def test_a_bar_is_dropped_on_another_machine_of_its_centre(user, window):
    user.show_plan(lathes(), [0, 10, 20], [0, 0, 2])
    user.drag_bar(1, to=5, rows_down=1)
    assert window.gantt.drag.machines == [0, 1]
    user.drop_bar()
    schedule = user.document.current_schedule
    assert (schedule.machine_of(1), schedule.makespan, schedule.instance.pinned.any()) == (
        "Lathe 2",
        40,
        False,
    )
    assert window.graph.chart.graph.clique(1).tolist() == [1]
    user.press("undo")
    assert user.document.current_schedule.machine_of(1) == "Lathe 1"


def test_a_bar_dropped_in_empty_space_stays_there_as_a_pin(user):
    user.show_plan(lathes(), [0, 0, 10], [0, 1, 2])
    user.drag_bar(0, to=25)
    user.drop_bar()
    assert user.document.shop.jobs[0].pins == (20,)
    assert next(user.solve().schedule.operations()) == ("Hub", 1, "Lathe 1", 20, 30)
