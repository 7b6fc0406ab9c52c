"""Blocks of cells as spreadsheets exchange them: lines of text with tabs."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from jsgui.formats.tables.titles.headers import read_title
from jsgui.formats.values.cell import as_text, from_text, tidy
from jsgui.formats.values.numbers import plain_number
from jsgui.gui.panes.tables.base import Column, ShopTable
from jsgui.model.errors import InputError
from jsgui.model.shop.edits.lists import Changes
from jsgui.model.words import counted


def copied(table: ShopTable, rows: Sequence[int], columns: Sequence[int]) -> str:
    text, chosen = io.StringIO(), [table.columns[number] for number in columns]
    csv.writer(text, "excel-tab", lineterminator="\n").writerows(
        [c.typed(item) if c.numeric else as_text(c.typed(item)) for c in chosen]
        for item in table.items[list(rows)].tolist()
    )
    return text.getvalue()


def pasted(table: ShopTable, text: str, rows: Sequence[int], column: int) -> Changes:
    """The block lands on the first of ``rows``, and adds rows where it runs past the end.

    A single line fills all of ``rows``. A header says which column is which.
    """
    block = _cells(text)
    titled = [_titled(table, cell) for cell in block[0][1]]
    if len(block) > 1 and sum(map(bool, titled)) >= min(2, len(titled)):
        targets, block = titled, block[1:]
    else:
        targets = _from_column(table, column, block)
    if not any(target and target.field for target in targets):
        raise InputError("these columns are worked out, and cannot be pasted into")
    if len(block) == 1 and len(rows) > 1:
        items, block = table.items[list(rows)].tolist(), block * len(rows)
    else:
        first, end = rows[0] if rows else table.rowCount(), table.count()
        items = [*table.items[first : first + len(block)].tolist(), *range(end, end + len(block))]
    return {item: _fields(targets, *line) for item, line in zip(items, block, strict=False)}


def _cells(text: str) -> list[tuple[int, list[str]]]:
    try:
        lines = [[tidy(cell) for cell in row] for row in csv.reader(io.StringIO(text), "excel-tab")]
    except csv.Error as error:
        raise InputError(f"the clipboard does not hold cells ({error})") from None
    if not any(map(any, lines)):
        raise InputError("the clipboard holds no cells")
    # In a single column an empty line is an empty cell, and the rows below must not move up.
    narrow = max(map(len, lines)) == 1
    return [(n, cells or [""]) for n, cells in enumerate(lines, 1) if narrow or any(cells)]


def _titled(table: ShopTable, text: str) -> Column | None:
    title = read_title(text)
    roles = sorted(title.tiers, key=title.tiers.__getitem__) if title.number is None else []
    by_title = {column.title.casefold(): column for column in table.columns}
    return next((by_title[key] for key in (text.casefold(), *roles) if key in by_title), None)


def _from_column(
    table: ShopTable, first: int, block: list[tuple[int, list[str]]]
) -> list[Column | None]:
    columns, width = list(table.columns[first:]), max(len(cells) for _, cells in block)
    if width > len(columns):
        raise InputError(
            f"the block has {counted(width, 'column')}, and there is room for {len(columns)} here"
        )
    for number, column in enumerate(columns[:width]):
        cells = block[0][1] + [""] * width
        if column.field == "step" and width < len(columns) and plain_number(cells[number]) is None:
            del columns[number]  # A job, a machine and a duration, with no step between.
    return list(columns[:width])


def _fields(targets: Sequence[Column | None], line: int, cells: list[str]) -> dict[str, Any]:
    try:
        return {
            column.field: column.parse(from_text(cell))
            for column, cell in zip(targets, cells + [""] * len(targets), strict=False)
            if column and column.field and (cell or column.field != "job")
        }
    except InputError as error:
        raise InputError(f"nothing was pasted, because in line {line} {error}") from None
