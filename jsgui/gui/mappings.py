"""The mappings that the user has chosen in the import dialog, by the titles of their tables."""

import hashlib
import json
from contextlib import suppress
from typing import Any

from jsgui.formats.findings import FileError
from jsgui.formats.options import ImportOptions
from jsgui.formats.sources import mapping_of, options_from
from jsgui.formats.tables.cells.grid import Grid
from jsgui.formats.tables.mapping.profile import Table
from jsgui.formats.tables.titles.headers import HEADER_LINES
from jsgui.gui.preferences import preferences

_MOST_KEPT = 50
_OF_ONE_FILE = ("encoding", "pair_rows")
"""These cannot be told from titles."""


def recall(grids: list[Grid]) -> ImportOptions | None:
    with suppress(FileError):
        if mapping := (known := _stored()) and known.get(_key(grids)):
            return options_from(mapping)
    return None


def remember(grids: list[Grid], options: ImportOptions) -> None:
    mapping = {k: value for k, value in mapping_of(options).items() if k not in _OF_ONE_FILE}
    others = [pair for pair in _stored().items() if pair[0] != _key(grids)]
    preferences().setValue(
        "mappings", json.dumps(dict([*others, (_key(grids), mapping)][-_MOST_KEPT:]))
    )


def _stored() -> dict[str, Any]:
    try:
        return dict(json.loads(str(preferences().value("mappings", "{}"))))
    except (ValueError, TypeError):
        return {}


def _key(grids: list[Grid]) -> str:
    titles = [(g.sheet, Table(g._replace(lines=g.lines[:HEADER_LINES])).names) for g in grids]
    return hashlib.sha256(json.dumps(titles).encode()).hexdigest()[:16]
