"""CSV and its relatives."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

from jsgui.formats.findings import FileError
from jsgui.formats.tables.cells.grid import MAX_ROWS, Grid, Line
from jsgui.formats.tables.titles.headers import HEADER_LINES, header_score
from jsgui.formats.values.cell import Cell, tidy
from jsgui.formats.values.decoding import filled_lines
from jsgui.model.limits import MAX_CELLS, check_size

ALIGNED = "  "
"""Columns that are lined up with spaces."""
# On a tie the earlier wins: a file of semicolons may well have a comma in every line too.
_DELIMITERS = (*"\t;,|", ALIGNED, " ")
_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_RULE = re.compile(r"[-:=+ ]{3,}")
"""The line under the header of a table in Markdown."""
_END = "\uffff"


def sample_grid(text: str) -> Grid:
    """The first lines, split by the delimiter that suits them best."""
    marked = _SEP_LINE.match(text)
    grids = []
    for delimiter in marked[1] if marked else _DELIMITERS:
        grids.append(Grid([], None, delimiter))
        with suppress(FileError):
            grids[-1].lines.extend(islice(_lines(text[:200_000], delimiter), HEADER_LINES))
    return max(grids, key=_fitness)


def read_grid(text: str, delimiter: str) -> Grid:
    # Counting first refuses a huge file sooner than parsing could.
    if text.count("\n") > 2 * MAX_ROWS:
        check_size(operations=sum(1 for _ in islice(re.finditer(r"\w.*", text), MAX_ROWS)))
    if text.count(delimiter) > MAX_CELLS:
        raise FileError(f"the table is over the limit of {MAX_CELLS:,} cells")
    lines = list(islice(_lines(text, delimiter), MAX_ROWS))
    if len(lines) == MAX_ROWS:
        check_size(operations=MAX_ROWS)
    return Grid(lines, None, delimiter)


def _fitness(grid: Grid) -> tuple[int, int]:
    """Known titles count most, then how many lines agree on having several cells."""
    lines, spaced = [line for line in grid.lines if len(line.cells) > 1], " " in grid.delimiter
    widths = Counter(len(line.cells) for line in lines)
    lines = [line for line in lines if not (spaced and re.search("[\t;,|]", "".join(line.texts())))]
    header = max(lines, key=lambda line: header_score(line.texts()), default=Line(0, []))
    titles = header_score(header.texts())
    if spaced:  # Any sentence has spaces, so they must be beyond doubt.
        below = {len(line.cells) for line in grid.lines if line.number >= header.number}
        even = len(widths) == 1 or (grid.delimiter == ALIGNED and len(below) == 1)
        return (titles if titles >= 3 and even else -1), 0
    return (titles if titles > 1 else 0), widths.total()


def _lines(text: str, delimiter: str) -> Iterator[Line]:
    if delimiter == ALIGNED:
        for number, line in filled_lines(text):
            if line.strip("-=_ ") and not line.startswith("#"):
                yield Line(number, [tidy(cell) for cell in re.split(r"\s{2,}", line)])
        return
    marked = _SEP_LINE.match(text)
    skipped = marked[0].count("\n") if marked else 0
    source = (match[0] for match in re.finditer(r".*\n|.+", text))
    if delimiter in '"\n':
        raise FileError(f"line 1: cells cannot be separated by {delimiter}")
    reader = csv.reader(
        chain(islice(source, skipped, None), [_END]), delimiter=delimiter, skipinitialspace=True
    )
    number = skipped + 1
    try:
        for row in reader:
            if row == [_END]:
                return
            if skipped + reader.line_num > number:
                _check_quotes(row, delimiter, number)
            cells: list[Cell] = [tidy(cell) for cell in row]
            if any(cells) and not (delimiter == "|" and _RULE.fullmatch("".join(row))):
                yield Line(number, cells)
            number = skipped + reader.line_num + 1
    except csv.Error as error:
        raise FileError(f"line {number}: a quotation mark is not closed, or {error}") from None


def _check_quotes(row: list[str], delimiter: str, number: int) -> None:
    """A cell may run over several lines. If those look like rows, a stray quote has eaten them."""
    inner = (line for cell in row for line in cell.split("\n")[1:])
    if row[-1].endswith(_END) or any(
        line.count(delimiter) >= max(3, len(row) - 1) for line in inner
    ):
        raise FileError(f"line {number}: a quotation mark is not closed")
