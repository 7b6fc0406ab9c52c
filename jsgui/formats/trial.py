"""A trial reading: what each table and column was taken for, and what came of it."""

from contextlib import suppress
from typing import NamedTuple

from jsgui.formats.contents import Contents, Opened
from jsgui.formats.findings import FileError, Findings, Spot
from jsgui.formats.options import ImportOptions
from jsgui.formats.reading import side_tables, table_entries
from jsgui.formats.tables.cells.grid import Grid
from jsgui.formats.tables.mapping.mapping import Mapped
from jsgui.formats.tables.survey import side_table, survey
from jsgui.model.errors import InputError


class Trial(NamedTuple):
    tables: dict[str, Mapped]
    """By each grid's key."""
    routes: str | None
    """The key of the table whose columns the options name."""
    opened: Opened | None
    error: FileError | None

    def job_at(self, spot: Spot) -> str | None:
        """The job that a line belongs to, which may be named further up."""
        mapped = self.tables.get(spot.table)
        if mapped is None or "job" not in mapped.columns:
            return None
        lines = (line for line in reversed(mapped.table.body) if line.number <= spot.line)
        return next(filter(None, (line.text(mapped.columns["job"]) for line in lines)), None)


def try_reading(grids: list[Grid], sides: list[Grid], options: ImportOptions) -> Trial:
    corrected = [grid.corrected(options.corrections) for grid in grids]
    tables = {g.key: side_table(g, options) for g in (*corrected, *sides)}
    routes: str | None = next((g.key for g in grids if g.sheet == options.sheet), grids[0].key)
    with suppress(InputError):
        found = survey(corrected, options)
        routes = found.routes[0].table.grid.key if found.routes else None
        tables |= {mapped.table.grid.key: mapped for mapped in found.routes}
        for grid, kind in zip(
            found.matrices or (), ("machine matrix", "time matrix"), strict=False
        ):
            tables[grid.key] = tables[grid.key]._replace(kind=kind, columns={})
    try:
        files = side_tables(sides, options)
        tables |= {mapped.table.grid.key: mapped for mapped in files}
        kind, entries = table_entries(grids, "Shop", options, files)
        return Trial(tables, routes, Contents("", kind, entries, Findings(), options).open(1), None)
    except FileError as error:
        return Trial(tables, routes, None, error)
    except InputError as error:
        return Trial(tables, routes, None, FileError(str(error)))
