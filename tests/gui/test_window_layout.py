from jsgui.gui.window import MainWindow


def test_the_layout_and_the_settings_persist(user, window):
    user.configure(solver="tabu", time_limit=3)
    user.press("by_job")
    user.table("Machines")
    window.close()
    again = MainWindow()
    assert again.document.settings == user.document.settings
    assert again.gantt.options.by_job
    assert again.tabs.currentWidget() is again.tables["Machines"]
