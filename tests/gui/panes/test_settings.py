from jsgui import Cooling


def test_the_papers_parameters_are_editable(user, window):
    controls = window.settings_form.controls
    controls["solver"].setCurrentText("Annealing")
    assert not controls["alpha"].isVisible()
    controls["preset"].setCurrentText("As in the paper")
    assert (controls["levels"].value(), controls["kb"].value()) == (500, 0.01)
    controls["levels"].setValue(3)
    controls["level_length"].setValue(40)
    assert user.document.settings.cooling == Cooling(levels=3, level_length=40)
    assert user.solve(iterations=None).iterations == 120
