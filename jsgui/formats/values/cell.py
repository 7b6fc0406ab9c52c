"""One cell of a table, and its text."""

import re
import unicodedata
from datetime import datetime, timedelta
from functools import lru_cache

Cell = str | float | timedelta | datetime
"""An empty cell is ``""``."""

BLANKS = ("", "-", "–", "—", "n/a", "none", "unspecified")
"""What people write in a cell that has no value, in lower case."""
NO_NAME = frozenset({"", "Unspecified"})
"""Preactor writes the second where any machine of a group will do."""
DITTOS = frozenset({'"', "''", "“", "”", "„", "〃", '-"-', "ditto", "Ditto", "dito", "idem"})
UNCALCULATED = "#UNCALCULATED"
"""Stands for a formula whose result the workbook does not hold."""
ERRORS = frozenset({
    UNCALCULATED, "#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!",
    "#CALC!", "#ERROR!", "#NV", "#BEZUG!", "#WERT!", "#ZAHL!", "#VALEUR!", "#NOM?", "#NOMBRE!",
    "#N/D", "#¡REF!", "#¡VALOR!", "#¡DIV/0!", "#¿NOMBRE?",
})  # fmt: skip
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad"))
_SPACES = dict.fromkeys(map(ord, "\xa0\u202f\u2009\u2007"), " ")
_TIDY = _INVISIBLE | _SPACES
_WIDE_NUMBER = re.compile("[０-９．，：／－ ]+")
_FORMULA = re.compile(r"['\s]*[=+\-@]")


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
    if isinstance(cell, float):
        return _number_text(cell)
    if isinstance(cell, datetime):
        return cell.isoformat(" ", "minutes").removesuffix(" 00:00")
    return str(cell)


@lru_cache(4096)
def _number_text(number: float) -> str:
    return f"{number + 0.0:.15g}"  # With no sign on a zero, which the cache could not tell.


def as_text(name: str) -> str:
    """An apostrophe stops a spreadsheet from running a name such as ``=1+1``."""
    return f"'{name}" if _FORMULA.match(name) else name


def from_text(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
