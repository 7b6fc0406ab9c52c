"""The marks in an XLS file."""

import io

from jsgui.formats.tables.cells.marks.marks import Marks, shows_clock


def read_marks(data: bytes) -> dict[str, Marks]:
    import xlrd  # Few people still have such files.

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    timed = [shows_clock(book.format_map[xf.format_key].format_str or "") for xf in book.xf_list]
    found = {}
    for sheet in book.sheets():
        marks = found[sheet.name] = Marks(
            merged=[(column, first + 1, last) for first, last, column, _ in sheet.merged_cells],
            hidden=[row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden],
        )
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind == xlrd.XL_CELL_ERROR:
                    code = sheet.cell_value(row, column)
                    marks.errors[row + 1, column] = xlrd.error_text_from_code[code]
                elif kind == xlrd.XL_CELL_DATE and timed[sheet.cell_xf_index(row, column)]:
                    marks.with_clock.append((row + 1, column))
    return found
