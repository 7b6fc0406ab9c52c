"""The process that parses a workbook: bytes in, a pickled (kind, content) out.

It is run as a script and imports nothing of jsgui, so that it starts quickly.
"""

import io
import pickle
import sys
import zipfile
from contextlib import suppress

import python_calamine as calamine

MEMORY_BYTES = 640 * 2**20


def parse(data: bytes, most_bytes: int, most_rows: int, most_cells: int) -> tuple[str, object]:
    if data.startswith(b"PK"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > most_bytes:
            return "bytes", None
        # This reads no further than each declared size, so it also finds a size that lies.
        if broken := archive.testzip():
            return "damaged", f"{broken} is corrupt"
    book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = []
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
        sheets.append((about.name, about.visible == calamine.SheetVisibleEnum.Visible, batches))
    return "sheets", sheets


def main(arguments: list[str]) -> None:
    with suppress(ImportError, ValueError, OSError):  # Windows has none, or it is lower already.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    with open(0, "rb") as source, open(1, "wb") as sink:
        try:
            answer = parse(source.read(), *map(int, arguments))
        except calamine.PasswordError:
            answer = "password", None
        except MemoryError:
            answer = "cells", None
        except BaseException as error:  # A panic in the parser is no ordinary exception.
            answer = "cells" if "Cell limit" in str(error) else "damaged", str(error)[:200]
        pickle.dump(answer, sink)


if __name__ == "__main__":
    main(sys.argv[1:])
