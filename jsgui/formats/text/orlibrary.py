"""OR-Library collections: standard instances, each after a line ``instance NAME``."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice, takewhile

from jsgui.formats.contents import Entry, Shop
from jsgui.formats.findings import Findings
from jsgui.formats.text import standard
from jsgui.formats.text.numbered import Row, word_rows
from jsgui.formats.values.decoding import filled_lines

_TITLE = re.compile(r"^[^\S\n]*instance[^\S\n]+(\S+)[^\S\n]*$", re.IGNORECASE | re.MULTILINE)


def find(text: str, name: str) -> list[Entry]:
    titles = list(_TITLE.finditer(text))
    entries = []
    line, position = 1, 0
    for title, following in zip(titles, [*titles[1:], None], strict=False):
        line += text.count("\n", position, title.end())
        position = title.end()
        section = text[position : following.start() if following else None]
        opening = list(islice(_rows(section, line), standard.MAX_TITLE_LINES))
        prose = list(takewhile(lambda row: not standard.is_header(row), opening))
        size = " × ".join(opening[len(prose)].words[:2]) if len(prose) < len(opening) else ""
        read = partial(_read, section, line, len(prose), title[1])
        entries.append(Entry(title[1], read, size, " ".join(w for r in prose for w in r.words)))
    return entries if any(entry.size for entry in entries) else []


def _rows(section: str, first_line: int) -> Iterator[Row]:
    """Without the rules of plus signs."""
    return word_rows(line for line in filled_lines(section, first_line) if line[1][:3] != "+++")


def _read(section: str, first_line: int, prose: int, name: str, findings: Findings) -> Shop:
    return standard.read(islice(_rows(section, first_line), prose, None), name, findings)
