"""Writing workbooks in which text stays text."""

import io
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from typing import Any

from jsgui.model.times import Time

Value = str | Time | datetime | None
_WIDEST = 60


class Book:
    def __init__(self, progress: Callable[[int], None] = lambda rows: None) -> None:
        import xlsxwriter  # Not needed to start the program, or to read a file.

        self._progress, self._rows = progress, 0
        self._buffer = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        self._bold = self._book.add_format({"bold": True, "bottom": 1})
        self._date_format = self._book.add_format({"num_format": "ddd yyyy-mm-dd hh:mm"})
        self.text_format = self._book.add_format({"num_format": "@"})

    def add_sheet(self, name: str, rows: Iterable[Sequence[Value]], header: bool = True) -> Any:
        """Every cell is written by its type, so a name is never taken for a formula or a number."""
        sheet = self._book.add_worksheet(name)
        widths: dict[int, int] = {}
        for row, values in enumerate(rows):
            self._rows += 1
            if self._rows % 2000 == 0:
                self._progress(self._rows)
            for column, value in enumerate(values):
                if value == "":
                    continue
                if isinstance(value, str):
                    style = self._bold if header and row == 0 else self.text_format
                    sheet.write_string(row, column, value, style)
                    widths[column] = max(widths.get(column, 8), len(value))
                elif isinstance(value, datetime):
                    sheet.write_datetime(row, column, value, self._date_format)
                    widths[column] = 19
                elif value is not None:
                    sheet.write_number(row, column, value)
        for column, width in widths.items():
            sheet.set_column(column, column, min(width, _WIDEST) + 2)
        if header:
            sheet.freeze_panes(1, 0)
            sheet.repeat_rows(0)
        return sheet

    def finish(self) -> bytes:
        self._book.close()
        return self._buffer.getvalue()
