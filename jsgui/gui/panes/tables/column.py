"""A column of a table: how its cells are shown, and how an entry is read."""

from collections.abc import Callable
from typing import Any, NamedTuple


class Column(NamedTuple):
    title: str
    text: Callable[[int], str]
    field: str = ""
    """What an entry sets in ``Edits.rewrite``. With none, the column is only shown."""
    parse: Callable[[str], Any] = str
    numeric: bool = False
    editable: bool = True
    """If not, its field can only be pasted."""
    entry: Callable[[int], str] | None = None
    """The text for typing over and for copying, where ``text`` is too short to be read back."""
    alarm: Callable[[int], bool] | None = None
    needed: bool = False
    """A new row that leaves it out gets a stand-in, which the user is told of."""

    def typed(self, item: int) -> str:
        return (self.entry or self.text)(item)
