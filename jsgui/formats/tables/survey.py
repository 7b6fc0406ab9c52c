"""Which of a file's sheets hold routes, and what each of the others is."""

from typing import NamedTuple

from jsgui.formats.findings import UnclearError
from jsgui.formats.options import NO_COLUMN, ImportOptions
from jsgui.formats.tables.cells.grid import Grid
from jsgui.formats.tables.layouts import two_matrices
from jsgui.formats.tables.mapping.guesses import guess_routes
from jsgui.formats.tables.mapping.mapping import Mapped
from jsgui.formats.tables.mapping.profile import Table
from jsgui.formats.tables.mapping.routes import map_routes
from jsgui.formats.tables.mapping.side_tables import map_side_table
from jsgui.formats.tables.mapping.wide_tables import (
    TIME_MATRICES,
    map_across,
    map_time_matrix,
    rows_or_across,
)
from jsgui.formats.tables.titles.headers import header_score
from jsgui.model.words import listed, quoted


class Survey(NamedTuple):
    """There is a table of routes for each shop, or else a pair of matrices."""

    routes: list[Mapped]
    matrices: tuple[Grid, Grid] | None = None


def survey(grids: list[Grid], options: ImportOptions) -> Survey:
    """By titles first, then by the shapes of two sheets, and last by what the cells hold."""
    chosen, machine_sheet = (_sheet(grids, c) for c in (options.sheet, options.machine_sheet))
    wants_matrices = bool(machine_sheet) or (options.layout or "").startswith("matrices")
    mapped = [] if wants_matrices else _mapped([chosen] if chosen else grids, options)
    known = [
        each for each in mapped if each.kind and (len(mapped) == 1 or not _lists_machines(each))
    ]
    if known := [each for each in known if each.is_export] or known:
        if options.layout and len(known) > 1:
            raise UnclearError(f"the sheets are {_names(grids)}", "Choose one with --sheet")
        return Survey(known)
    unknown = [grid for grid in grids if len(grids) == 1 or not side_table(grid, options).kind]
    if pair := two_matrices.find_pair(unknown, chosen, machine_sheet):
        return Survey([], pair)
    if wants_matrices:
        raise UnclearError(
            f"no pair of matrices was found among {_names(grids)}", two_matrices.CHOOSE
        )
    tables = [each.table for each in mapped]
    best = max(tables, key=lambda t: (any(t.grid is g for g in unknown), header_score(t.names)))
    return Survey([guess_routes(best, options)])


def side_table(grid: Grid, options: ImportOptions, kind: str = "") -> Mapped:
    """A column that the user has waived is waived here too."""
    waived = {role: choice for role, choice in options.columns.items() if choice == NO_COLUMN}
    return map_side_table(
        grid, {r: c for r, c in waived.items() if r not in ("job", "machine", "duration")}, kind
    )


def _lists_machines(mapped: Mapped) -> bool:
    """Its Name and its Hours could pass for a job and a duration."""
    weak = "job" in mapped.columns and mapped.profile("job").title.tiers.get("job") == 3
    return weak and map_side_table(mapped.table.grid, {}).kind == "machines"


def _mapped(grids: list[Grid], options: ImportOptions) -> list[Mapped]:
    """A column that the user names need be on one sheet only."""
    mapped, errors = [], []
    for grid in grids:
        table = Table(grid, options.header_row)
        try:
            if options.layout not in ("across", *TIME_MATRICES):
                mapped.append(rows_or_across(map_routes(table, options), options))
            elif (
                found := map_time_matrix(table, options)
                if options.layout in TIME_MATRICES
                else map_across(grid, options)
            ):
                mapped.append(found)
            else:
                raise table.unclear(
                    "no jobs stand over pairs of columns", "Choose another --layout"
                )
        except UnclearError as error:
            errors.append(error)
    if not mapped:
        raise errors[0]
    return mapped


def _sheet(grids: list[Grid], choice: str | None) -> Grid | None:
    if choice is None:
        return None
    by_number = {str(number): grid for number, grid in enumerate(grids, 1)}
    by_name = {(grid.sheet or "").casefold(): grid for grid in grids}
    if grid := (by_number | by_name).get(choice.casefold()):
        return grid
    raise UnclearError(f"there is no sheet {quoted(choice)} among {_names(grids)}", "See --sheet")


def _names(grids: list[Grid]) -> str:
    return listed([quoted(grid.sheet or "the one table") for grid in grids])
