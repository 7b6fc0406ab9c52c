"""The process that parses a workbook: bytes in, a pickled (kind, content) out.

It is run as a script and imports nothing of jsgui, so that it starts quickly.
"""

import io
import pickle
import re
import sys
import zipfile
from contextlib import suppress

import python_calamine as calamine

_DIMENSION = re.compile(rb'<(?:\w+:)?dimension ref="[A-Z0-9]*:([A-Z]+)([0-9]+)"')
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]+)([0-9]+)"[^>/]*>')


def parse(data: bytes, most_bytes: int, most_rows: int, most_cells: int) -> tuple[str, object]:
    if data.startswith(b"PK"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > most_bytes:
            return "bytes", None
        # This reads no further than each declared size, so it also finds a size that lies.
        if broken := archive.testzip():
            return "damaged", f"{broken} is corrupt"
        sheets = (name for name in archive.namelist() if "/worksheets/" in name)
        if cell := next(
            filter(None, (far_cell(archive.read(s), most_cells) for s in sheets)), None
        ):
            return "far", cell
    book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
    found = []
    for about in book.sheets_metadata:
        if about.typ != calamine.SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        if sheet.start is None or sheet.end is None:
            continue
        most_cells -= (sheet.end[0] + 1) * (sheet.end[1] + 1)
        if most_cells < 0:
            return "cells", None
        numbered = enumerate(sheet.to_python(skip_empty_area=False), 1)
        rows = [(number, row) for number, row in numbered if row.count("") < len(row)]
        if len(rows) >= most_rows:
            return "rows", None
        # In batches, since unpickling all at once would hold up the parent's other threads.
        batches = [pickle.dumps(rows[first : first + 2000]) for first in range(0, len(rows), 2000)]
        found.append((about.name, about.visible == calamine.SheetVisibleEnum.Visible, batches))
    return "sheets", found


def far_cell(sheet: bytes, most_cells: int) -> str | None:
    """The parser sets memory aside for the whole rectangle of cells, so this looks first."""

    def width(letters: bytes) -> int:
        return sum(26**place * (letter - 64) for place, letter in enumerate(letters[::-1]))

    declared = _DIMENSION.search(sheet, 0, 2000)
    if declared and width(declared[1]) * int(declared[2]) <= most_cells:
        return None
    columns = rows = 0
    for cell in _FILLED_CELL.finditer(sheet):
        columns, rows = max(columns, width(cell[1])), max(rows, int(cell[2]))
        if columns * rows > most_cells:
            return (cell[1] + cell[2]).decode()
    return None


def main(arguments: list[str]) -> None:
    memory, *limits = map(int, arguments)
    with suppress(ImportError, ValueError, OSError):  # Windows has none, or it is lower already.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    with open(0, "rb") as source, open(1, "wb") as sink:
        try:
            answer = parse(source.read(), *limits)
        except calamine.PasswordError:
            answer = "password", None
        except MemoryError:
            answer = "cells", None
        except BaseException as error:  # A panic in the parser is no ordinary exception.
            answer = "cells" if "Cell limit" in str(error) else "damaged", str(error)[:200]
        pickle.dump(answer, sink)


if __name__ == "__main__":
    main(sys.argv[1:])
