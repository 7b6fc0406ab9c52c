"""Cells in rows, whether they came from delimited text or from a sheet."""

import re
import unicodedata
from datetime import datetime, timedelta
from typing import NamedTuple

from jsgui.model.limits import MAX_OPERATIONS

Cell = str | float | timedelta | datetime
"""An empty cell is ``""``."""

MAX_ROWS = MAX_OPERATIONS + 1000
MAX_CELLS = 8_000_000
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad"))
_SPACES = dict.fromkeys(map(ord, "\xa0\u202f\u2009\u2007"), " ")
_TIDY = _INVISIBLE | _SPACES
_WIDE_NUMBER = re.compile("[０-９．，：／－ ]+")


class Line(NamedTuple):
    number: int
    cells: list[Cell]

    def cell(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def text(self, column: int | None) -> str:
        return cell_text(self.cell(column))

    def texts(self) -> list[str]:
        return [cell_text(cell) for cell in self.cells]


class Grid(NamedTuple):
    lines: list[Line]
    """Without the empty ones."""
    sheet: str | None = None
    delimiter: str = ""

    @property
    def line_word(self) -> str:
        return "line" if self.sheet is None else "row"

    @property
    def width(self) -> int:
        return max((len(line.cells) for line in self.lines), default=0)

    def place(self, number: int, column: int | None = None) -> str:
        if self.sheet is None:
            return f"line {number}"
        spot = f"row {number}" if column is None else f"cell {column_letter(column)}{number}"
        return f"sheet {self.sheet}, {spot}"


def tidy(text: str) -> str:
    """Without the differences that cannot be seen."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_TIDY)
        if _WIDE_NUMBER.fullmatch(text):
            text = unicodedata.normalize("NFKC", text)
    return text.strip()


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, datetime):
        return cell.isoformat(" ", "minutes").removesuffix(" 00:00")
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def column_letter(column: int) -> str:
    rest, last = divmod(column, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)
