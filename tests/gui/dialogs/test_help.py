import pytest

from jsgui.gui.dialogs.help import HelpPage


@pytest.mark.parametrize(
    ("command", "words"),
    [("quick_start", "Get a shop"), ("shortcuts", "Improve this plan\nF6"), ("about", "Kouider")],
)
def test_help(user, command, words):
    user.press(command)
    assert words in user.dialog(HelpPage).text.toPlainText()
