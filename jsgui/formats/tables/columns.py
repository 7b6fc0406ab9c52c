"""Finding a table's header, its layout, and which column is which."""

import re
from collections import Counter
from functools import cached_property

from jsgui.formats.findings import ALTERNATIVES, UnclearError
from jsgui.formats.options import NO_COLUMN, ImportOptions
from jsgui.formats.tables.cells.grid import Grid, Line, column_letter
from jsgui.formats.tables.titles.headers import HEADER_LINES, Title, header_score, read_title
from jsgui.formats.writers.schedule_table import HEADER
from jsgui.model.words import listed, quoted

STEP_NUMBER = re.compile(
    r"(\D{0,12}?)\s*([0-9]{1,12}(?:[.,][0-9]{1,15})?(?:[eE]\+?[0-9]{1,2})?)\.?"
)
_ROUTE = re.compile(r"[0-9]\s*\w*[\])]|->|→")
_LIST = re.compile(r"[,;:>]|\s[-–]\s")


class Table:
    """A grid under its header. ``column`` hands out each column to one role at most."""

    def __init__(self, grid: Grid, options: ImportOptions) -> None:
        self.grid, self.options = grid, options
        self.header = _header(grid, options.header_row)
        self.body = [line for line in grid.lines if line.number > self.header.number]
        self.names = self.header.texts()
        self.titles = [read_title(name) for name in self.names]
        self.owners: list[tuple[str, Line]] = []
        """Each line that was read, with its job."""
        self.roles: dict[str, int | None] = {
            role: self._named(choice) for role, choice in options.columns.items()
        }

    @property
    def is_own_export(self) -> bool:
        return self.names[: len(HEADER)] == list(HEADER)

    def title(self, column: int) -> Title:
        """A column beyond the header has an empty one."""
        return self.titles[column] if column < len(self.titles) else read_title("")

    def label(self, column: int) -> str:
        named = column < len(self.names) and self.names[column]
        return quoted(named) if named else column_letter(column)

    def unclear(self, cause: str, remedy: str) -> UnclearError:
        found = [quoted(name) for name in self.names if name]
        columns = f"The columns are {listed(found, 20)}" if found else "The columns have no titles"
        place = self.grid.place(self.header.number or 1)
        return UnclearError(f"{place}: {cause}. {columns}", remedy)

    def candidates(self, role: str) -> list[tuple[int, int]]:
        """The tier and the number of each free column whose title fits, the best first."""
        taken = set(self.roles.values())
        return sorted(
            (title.tiers[role], column)
            for column, title in enumerate(self.titles)
            if role in title.tiers and column not in taken
        )

    @cached_property
    def pairs(self) -> list[tuple[int, int]]:
        """The machine and time columns of each step, if there are as many of each."""
        machines, times = (
            [c for c, title in enumerate(self.titles) if role in title.tiers]
            for role in ("machine", "duration")
        )
        if numbered := [c for c in machines if self.titles[c].number is not None]:
            machines = sorted(numbered, key=lambda c: self.titles[c].number or 0)
            times = [c for c in times if self.titles[c].number is not None]
            times.sort(key=lambda c: self.titles[c].number or 0)
        elif len({self.names[c].casefold() for c in machines}) > 1:
            return []
        return list(zip(machines, times, strict=True)) if len(machines) == len(times) else []

    def layout(self) -> str | None:
        """The layout for which the header has every column that is needed."""

        def has(role: str) -> bool:
            return (
                self.roles[role] is not None if role in self.roles else bool(self.candidates(role))
            )

        if self.options.layout:
            return self.options.layout
        if self.roles.get("route") is not None:
            return "routes"
        if len(self.pairs) > 1 and "machine" not in self.roles:
            return "pairs"
        routes = [column for _, column in self.candidates("route")]
        written_out = any(_ROUTE.search(line.text(c)) for c in routes for line in self.body[:5])
        if written_out and all(column in routes for _, column in self.candidates("machine")):
            return "routes"
        if has("job") and has("machine") and (has("duration") or self.options.unit):
            return "operations"
        listed_out = any(_LIST.search(line.text(c)) for c in routes for line in self.body[:20])
        empty = routes and not any(line.text(routes[0]) for line in self.body)
        return "routes" if (written_out or listed_out or empty) and not has("machine") else None

    def column(self, role: str) -> int | None:
        if role not in self.roles:
            choose = {"job": self._job, "step": self._step}.get(role)
            self.roles[role] = choose() if choose else self._best(role)
        return self.roles[role]

    def required(self, role: str) -> int:
        if (column := self.column(role)) is None:
            remedy = f"Name it with --column {role}=TITLE"
            if role == "duration":
                remedy += ", or use --unit to read the shop as unit time"
            raise self.unclear(f"no {role} column was found", remedy)
        return column

    def _best(self, role: str) -> int | None:
        candidates = self.candidates(role)
        best = [column for tier, column in candidates if tier == candidates[0][0]]
        # A code beside a name is no dilemma, since either tells the same machines apart.
        same = role == "machine" and all(self._agree(best[0], other) for other in best[1:])
        if len(best) > 1 and not same and role in ("machine", "duration", "route"):
            raise self._rivals(role, best)
        return best[0] if best else None

    def _job(self) -> int | None:
        """A weak title is trusted only if no rival would split its jobs further."""
        candidates = self.candidates("job")
        if not candidates:
            return None
        tier, best = candidates[0]
        for other_tier, other in candidates[1:]:
            doubtful = other_tier == tier or (tier > 0 and other_tier < 3)
            may_be_step = other_tier > tier and "step" in self.titles[other].tiers
            if doubtful and not may_be_step and not self._settles(best, other):
                raise self._rivals("job", [best, other])
        return best

    def _step(self) -> int | None:
        """``Operation`` may hold words and ``Order`` an order number, so the cells decide."""
        for tier, column in self.candidates("step"):
            texts = [text for line in self.body if (text := line.text(column))]
            stems = Counter(m[1].casefold() for m in map(STEP_NUMBER.fullmatch, texts) if m)
            numbered = bool(stems) and max(stems.values()) > (0.5 if tier == 0 else 0.8) * len(
                texts
            )
            if numbered and (tier < 2 or not self._settles(self.roles.get("job"), column)):
                return column
        return None

    def _settles(self, column: int | None, other: int) -> bool:
        """Whether lines that agree in ``column`` always agree in ``other``."""
        seen: dict[str, str] = {}
        pairs = ((line.text(column), line.text(other)) for line in self.body)
        return all(seen.setdefault(key, value) == value for key, value in pairs if key and value)

    def _agree(self, a: int, b: int) -> bool:
        numbered = self.titles[b].number is not None
        return not numbered and self._settles(a, b) and self._settles(b, a)

    def _rivals(self, role: str, columns: list[int]) -> UnclearError:
        cause = f"the {role} could be in {' or in '.join(map(self.label, columns))}"
        if role == "machine":
            cause += f" ({ALTERNATIVES})"
        return self.unclear(cause, f"Choose with --column {role}=TITLE")

    def _named(self, choice: str) -> int | None:
        wanted = choice.strip().casefold()
        names = [name.casefold() for name in self.names]
        if wanted in names:
            return names.index(wanted)
        for column in range(self.grid.width):
            if wanted in (column_letter(column).casefold(), str(column + 1), f"#{column + 1}"):
                return column
        if wanted == NO_COLUMN:
            return None
        raise self.unclear(f"there is no column {quoted(choice)}", "Give a title, letter or number")


def _header(grid: Grid, chosen: int | None) -> Line:
    if chosen is not None:
        return next((line for line in grid.lines if line.number == chosen), Line(chosen, []))

    def fitness(line: Line) -> tuple[int, int]:
        score = header_score(line.texts())
        return (score, 0) if score > 1 else (0, min(3, sum(cell != "" for cell in line.cells)))

    return max(grid.lines[:HEADER_LINES], key=fitness, default=Line(0, []))
