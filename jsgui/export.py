"""Writing a result to a file whose suffix picks the format."""

import os
from collections.abc import Callable
from pathlib import Path

from jsgui.drawing.options import PageOptions
from jsgui.drawing.startup import ensure_qt
from jsgui.formats.saving import check_writable, save_bytes
from jsgui.formats.schedule_table import schedule_csv
from jsgui.formats.schedule_xlsx import schedule_xlsx
from jsgui.formats.text.standard import standard_text
from jsgui.model.check import first_violation
from jsgui.model.errors import InputError, OutputError
from jsgui.model.result import Result
from jsgui.model.words import listed

_TABLES: dict[str, Callable[[Result], bytes]] = {
    ".csv": lambda result: schedule_csv(result.schedule),
    ".xlsx": schedule_xlsx,
    ".txt": lambda result: standard_text(result.schedule.instance).encode(),
}
_DRAWN = (".pdf",)
SUFFIXES = (*_TABLES, *_DRAWN)


def write(result: Result, path: str | os.PathLike[str], *, paper: str = "A4") -> None:
    """Write ``result`` as CSV or PDF. ``paper`` is A4, A3 or Letter."""
    export(result, Path(path), PageOptions(paper=paper))


def prepare(path: Path) -> None:
    """Raise now if ``path`` could not be written later."""
    if path.suffix.lower() not in SUFFIXES:
        raise OutputError(f"{path} cannot be written: the known suffixes are {listed(SUFFIXES)}")
    check_writable(path)
    if path.suffix.lower() in _DRAWN:
        ensure_qt()


def export(result: Result, path: Path, options: PageOptions) -> None:
    prepare(path)
    if violation := first_violation(result.schedule):
        raise InputError(f"the schedule is not feasible: {violation}")
    if path.suffix.lower() in _TABLES:
        save_bytes(path, _TABLES[path.suffix.lower()](result))
    else:
        from jsgui.drawing.report import report_pdf  # Loads Qt, which tables do without.

        save_bytes(path, report_pdf(result, options))
