from jsgui import Cooling
from jsgui.gui.document import Document
from jsgui.gui.panes.settings import SettingsForm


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


def test_without_the_extra_cpsat_is_greyed_out(qtbot, monkeypatch):
    monkeypatch.setattr("jsgui.solvers.refusals.find_spec", lambda _: None)
    document = Document()
    form = SettingsForm(document)
    qtbot.addWidget(form)
    methods = form.controls["solver"]
    item = methods.model().item(methods.findData("cpsat"))
    assert not item.isEnabled()
    assert "pip install ortools" in item.toolTip()
