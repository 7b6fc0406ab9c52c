"""Light, dark, or as the system has it."""

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from jsgui.drawing.theme import DARK, LIGHT, Theme
from jsgui.gui.preferences import preferences

_THEMES = {"light": (LIGHT, "#efefef"), "dark": (DARK, "#2d3138")}


def chosen_theme() -> str:
    name = str(preferences().value("theme"))
    return name if name in _THEMES else "system"


def choose_theme(name: str) -> None:
    preferences().setValue("theme", name)
    apply_theme()


def apply_theme() -> None:
    name = chosen_theme()
    # A palette in which nothing is set leaves every colour to the system.
    palette = _palette(*_THEMES[name]) if name in _THEMES else QPalette()
    QApplication.setPalette(palette)
    if name == "dark":  # An empty box would be dark with a dark rim.
        palette.setColor(QPalette.ColorRole.Base, QColor("#59626e"))
        for kind in ("QCheckBox", "QRadioButton"):
            QApplication.setPalette(palette, kind)  # type: ignore[arg-type]


def _palette(theme: Theme, ground: str) -> QPalette:
    palette, role = QPalette(QColor(ground), QColor(ground)), QPalette.ColorRole
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    colours = {
        **dict.fromkeys(texts, theme.ink),
        **dict.fromkeys((role.Base, role.ToolTipBase, role.HighlightedText), theme.paper),
        **dict.fromkeys((role.Highlight, role.Link, role.Accent), theme.accent),
        role.AlternateBase: theme.stripe,
        role.PlaceholderText: theme.faint,
    }
    for part, colour in colours.items():
        palette.setColor(part, colour)
    for part in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, part, QColor("#868d96"))
    return palette
