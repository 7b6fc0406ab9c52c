from PySide6.QtWidgets import QApplication

from jsgui.drawing.theme import DARK
from jsgui.gui.appearance.widgets import current_theme


def test_the_dark_theme(user, window):
    before = QApplication.palette()
    user.press("theme_dark")
    user.wait(lambda: current_theme() is DARK)
    user.press("theme_system")
    assert QApplication.palette().window() == before.window()
