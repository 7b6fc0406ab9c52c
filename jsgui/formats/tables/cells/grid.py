"""Cells in rows, whether they came from delimited text or from a sheet."""

from typing import NamedTuple

from jsgui.formats.values.cell import Cell, cell_text
from jsgui.model.limits import MAX_OPERATIONS

MAX_ROWS = MAX_OPERATIONS + 1000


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


def column_letter(column: int) -> str:
    rest, last = divmod(column, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)
