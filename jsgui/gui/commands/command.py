"""What a command of the window declares."""

from collections.abc import Callable
from typing import NamedTuple

from jsgui.gui.workspace import Workspace


class Command(NamedTuple):
    text: str
    run: Callable[[Workspace], object]
    keys: str = ""
    """Shortcuts, separated by spaces."""
    icon: str = ""
    enabled: Callable[[Workspace], bool] = lambda window: True
    checked: Callable[[Workspace], bool] | None = None
    short: str = ""
    """The label of its button, if the menu's would be too long."""
