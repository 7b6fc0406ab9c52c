"""A table under its header, and what each of its columns looks like."""

import re
from collections import Counter
from collections.abc import Callable
from functools import cached_property
from itertools import groupby

from jsgui.formats.findings import UnclearError
from jsgui.formats.tables.cells.grid import Grid, Line, column_letter
from jsgui.formats.tables.titles.headers import HEADER_LINES, header_score, read_title
from jsgui.formats.values.cell import NO_NAME, cell_text
from jsgui.formats.values.dates import written_date
from jsgui.formats.values.durations import is_duration
from jsgui.formats.values.numbers import plain_number
from jsgui.model.words import listed, quoted

STEP_NUMBER = re.compile(
    r"(\D{0,12}?)\s*([0-9]{1,12}(?:[.,][0-9]{1,15})?(?:[eE]\+?[0-9]{1,2})?)"
    r"(?:\.|st|nd|rd|th|[ºª]|([A-Za-z]))?"
)
_ROUTE = re.compile(r"[0-9]\s*\w*[\])]|->|→")
_SAMPLE = 300


class Profile:
    """Shares are of a sample of the filled cells. Nothing is worked out until it is asked for."""

    def __init__(self, number: int, name: str, body: list[Line]) -> None:
        self.number, self.name, self.title, self._body = number, name, read_title(name), body

    @property
    def label(self) -> str:
        return quoted(self.name) if self.name else column_letter(self.number)

    @cached_property
    def texts(self) -> list[str]:
        return [line.text(self.number) for line in self._body]

    @cached_property
    def sample(self) -> list[str]:
        cells = (line.cell(self.number) for line in self._body)
        filled = (cell_text(cell) for cell in cells if cell != "")
        return [text for text, _ in zip(filled, range(_SAMPLE), strict=False)]

    def share(self, test: Callable[[str], object]) -> float:
        return sum(bool(test(text)) for text in self.sample) / max(1, len(self.sample))

    @cached_property
    def holds_numbers(self) -> bool:
        return self.share(lambda text: plain_number(text) is not None) > 0.7

    @cached_property
    def holds_times(self) -> bool:
        return self.share(is_duration) > 0.7

    @cached_property
    def holds_moments(self) -> bool:
        return self.share(lambda text: is_duration(text.lstrip("-")) or written_date(text)) > 0.7

    @cached_property
    def holds_routes(self) -> bool:
        return any(_ROUTE.search(text) for text in self.sample[:5])

    @cached_property
    def holds_steps(self) -> bool:
        """Numbers, with one stem such as ``Op`` or with none."""
        stems = Counter(m[1].casefold() for m in map(STEP_NUMBER.fullmatch, self.sample) if m)
        least = 0.5 if self.title.tiers.get("step") == 0 else 0.8
        return bool(stems) and max(stems.values()) > least * len(self.sample)

    @cached_property
    def runs(self) -> list[str]:
        """One text for each stretch of neighbouring rows that have it."""
        return [text for text, _ in groupby(filter(None, self.texts))]

    @property
    def is_grouped(self) -> bool:
        """As jobs are: each on neighbouring rows, and some on several."""
        return len(set(self.runs)) == len(self.runs) < len(self.texts)

    def settles(self, other: "Profile") -> bool:
        """Whether rows that agree here always agree in ``other``."""
        seen: dict[str, str] = {}
        pairs = zip(self.texts, other.texts, strict=True)
        return all(
            seen.setdefault(key, value.casefold()) == value.casefold()
            for key, value in pairs
            if value and key not in NO_NAME
        )


class Table:
    def __init__(self, grid: Grid, header_row: int | None = None) -> None:
        self.grid, self.header = grid, _header(grid, header_row)
        self.body = [line for line in grid.lines if line.number > self.header.number]
        self.names = self.header.texts()
        if self.body and (units := _units(self.body[0], self.names)):
            del self.body[0]
            self.names = [
                f"{n} ({u.strip('()[]')})" if u else n
                for n, u in zip(self.names, units, strict=False)
            ]
        names = self.names + [""] * (grid.width - len(self.names))
        self.columns = [Profile(number, name, self.body) for number, name in enumerate(names)]

    def titled(self, role: str, below: int = 99) -> list[Profile]:
        """The columns whose title fits a role at a tier ``below`` that, the best first."""
        fitting = (c for c in self.columns if c.title.tiers.get(role, below) < below)
        return sorted(fitting, key=lambda column: column.title.tiers[role])

    def unclear(
        self, cause: str, remedy: str, proposal: dict[str, object] | None = None
    ) -> UnclearError:
        found = [quoted(name) for name in self.names if name]
        columns = f"The columns are {listed(found, 20)}" if found else "The columns have no titles"
        place = self.grid.place(self.header.number or 1)
        return UnclearError(f"{place}: {cause}. {columns}", remedy, proposal)


def _header(grid: Grid, chosen: int | None) -> Line:
    if chosen is not None:
        return next((line for line in grid.lines if line.number == chosen), Line(chosen, []))

    def fitness(line: Line) -> tuple[int, int]:
        score = header_score(line.texts())
        filled = sum(cell != "" for cell in line.cells)
        corner = filled > 1 and line.cell(0) == "" != line.cell(1)  # A matrix leaves it blank.
        return (score, 0) if score > 1 else (0, min(3, filled + corner))

    return max(grid.lines[:HEADER_LINES], key=fitness, default=Line(0, []))


def _units(line: Line, titles: list[str]) -> list[str]:
    """One for each title, if the line holds only units. A merged title reaches down into it."""

    def is_unit(text: str) -> bool:
        short = len(text) < 15 and len(text.split()) < 4 and not any(map(str.isdigit, text))
        return short and bool(read_title(f"Time ({text.strip('()[]')})").unit)

    texts = ["" if line.text(n) == title else line.text(n) for n, title in enumerate(titles)]
    others = {text.strip("()[]").casefold() for text in texts if not is_unit(text)}
    fillers = {"", "-", "#", "pcs", "pc", "no", "no.", "id", "text", "date"}
    nameless = texts[:1] == [""] and not any(map(str.isdigit, "".join(texts)))
    known = others <= fillers or nameless
    known = known and (any(map(is_unit, texts)) or others == {"", "-"})
    return [text if is_unit(text) else "" for text in texts] if known else []
