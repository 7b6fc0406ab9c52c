"""Fitting names into bars, so that a shortened name still tells its job from the others."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from os.path import commonprefix

from PySide6.QtGui import QFontMetricsF

from jsgui.drawing.charts.chart import TEXT
from jsgui.drawing.theme import font
from jsgui.model.words import one_line

_MOST_LETTERS = 60


class Labels:
    def __init__(self, names: tuple[str, ...]) -> None:
        self.names = names
        self._metrics = QFontMetricsF(font(TEXT))
        self._widths: dict[str, float] = {}
        self._fitted: dict[tuple[int, int, bool], str] = {}

    def width(self, text: str) -> float:
        if text not in self._widths:
            self._widths[text] = max(map(self._metrics.horizontalAdvance, text.split("\n")))
        return self._widths[text]

    def fitted(self, number: int, room: float, two_lines: bool = False) -> str:
        """The most of a name that fits in ``room`` pixels. Empty if that would be ambiguous."""
        key = (number, int(min(room, 1000)), two_lines)
        if key not in self._fitted:
            forms = self._forms(self.names[number], two_lines)
            self._fitted[key] = next((form for form in forms if self.width(form) <= key[1]), "")
        return self._fitted[key]

    def _forms(self, name: str, two_lines: bool) -> list[str]:
        """From the longest to the shortest. Order numbers keep their end, and words their start."""
        words = one_line(name).split()
        text = " ".join(words)
        forms = [text]
        if two_lines and len(words) > 1:
            half = (len(words) + 1) // 2
            forms.append(" ".join(words[:half]) + "\n" + " ".join(words[half:]))
        front, back = self._front[name], self._back[name[::-1]]
        if text[-1].isdigit() or back + 2 < front:
            back = max(back, min(3, len(text) - len(text.rstrip("0123456789"))))
            sizes = range(min(len(text) - 2, _MOST_LETTERS), back - 1, -1)
            return [*forms, *("…" + text[-size:] for size in sizes), text[-back:]]
        sizes = range(min(len(text) - 1, _MOST_LETTERS), front - 1, -1)
        return [*forms, *(text[:size].rstrip() + "." for size in sizes), text[:front]]

    @cached_property
    def _front(self) -> dict[str, int]:
        return _telling_lengths(self.names)

    @cached_property
    def _back(self) -> dict[str, int]:
        return _telling_lengths([name[::-1] for name in self.names])


@lru_cache(4)
def labels_of(names: tuple[str, ...]) -> Labels:
    """Each schedule of a shop has the same labels, and what is known of them."""
    return Labels(names)


def _telling_lengths(names: Sequence[str]) -> dict[str, int]:
    """For each name, how many of its first letters no other name begins with; at least two."""
    lengths = dict.fromkeys(names, 2)
    for pair in pairwise(sorted(names)):
        needed = len(commonprefix(pair)) + 1  # noqa: RUF071 (these are not paths)
        for name in pair:
            lengths[name] = max(lengths[name], needed)
    return lengths
