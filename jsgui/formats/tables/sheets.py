"""Finding the shops among a file's sheets."""

from dataclasses import replace
from functools import partial

from jsgui.formats.contents import Entry, Shop, with_calendar
from jsgui.formats.findings import Findings, UnclearError
from jsgui.formats.options import LAYOUTS, NO_COLUMN, PLANNING_ROLES, ImportOptions
from jsgui.formats.tables.cells.grid import Grid
from jsgui.formats.tables.columns import Table
from jsgui.formats.tables.downtime import is_downtime_table, with_downtime
from jsgui.formats.tables.export_sheets import with_export_sheets
from jsgui.formats.tables.job_columns import (
    find_owners,
    is_jobs_table,
    planning_columns,
    with_planning,
)
from jsgui.formats.tables.layouts import job_rows, two_matrices
from jsgui.formats.tables.layouts.operation_rows import OperationsReader
from jsgui.formats.tables.rows import account_for_columns
from jsgui.formats.tables.titles.headers import header_score
from jsgui.formats.text import standard
from jsgui.formats.text.numbered import Row
from jsgui.formats.writers.schedule_workbook import JOB_RESULTS
from jsgui.model.shop.instance import Instance
from jsgui.model.words import listed, quoted


def find_shops(grids: list[Grid], name: str, options: ImportOptions) -> tuple[str, list[Entry]]:
    """The layout in words, and a shop for each sheet that holds one."""
    chosen, machine_sheet = (_sheet(grids, c) for c in (options.sheet, options.machine_sheet))
    wants_matrices = bool(machine_sheet) or (options.layout or "").startswith("matrices")
    tables = [] if wants_matrices else _tables([chosen] if chosen else grids, options)
    if known := [table for table in tables if table.layout()]:
        known = [table for table in known if table.is_own_export] or known
        if options.layout and len(known) > 1:
            raise UnclearError(f"the sheets are {_names(grids)}", "Choose one with --sheet")
        entries = []
        for table in known:
            own = str(table.grid.sheet) if len(known) > 1 else name
            entries.append(Entry(own, partial(_read, table, grids, own), "", _layout_of(table)))
        return entries[0].description, entries
    candidates = [grid for grid in grids if not _adds_to_a_shop(Table(grid, ImportOptions()))]
    if pair := two_matrices.find_pair(candidates, chosen, machine_sheet):
        entry = Entry(name, partial(_read_matrices, pair, grids, name, options))
        return LAYOUTS["matrices"], [entry]
    if wants_matrices:
        raise UnclearError(
            f"no pair of matrices was found among {_names(grids)}",
            two_matrices.CHOOSE,
        )
    table = max(tables, key=lambda table: header_score(table.names))
    rows = [Row(line.number, list(filter(None, line.texts()))) for line in table.grid.lines]
    if len(rows) > 1 and len(rows[0].words) == 2 and all(row.is_numeric for row in rows[:50]):
        return "the standard layout", [Entry(name, partial(standard.read, iter(rows), name))]
    if header_score(table.names) < 2 and not options.columns:
        raise table.unclear(
            "the columns were not recognised",
            "Name them with --column job=TITLE --column machine=TITLE --column duration=TITLE",
        )
    # Reading it tells which column is missing.
    return LAYOUTS["operations"], [Entry(name, partial(_read, table, grids, name))]


def _tables(grids: list[Grid], options: ImportOptions) -> list[Table]:
    """A column that the user names need be on one sheet only."""
    tables, errors = [], []
    for grid in grids:
        try:
            tables.append(Table(grid, options))
        except UnclearError as error:
            errors.append(error)
    if not tables:
        raise errors[0]
    return tables


def _layout_of(table: Table) -> str:
    return LAYOUTS[table.layout() or "operations"]


def _read(table: Table, grids: list[Grid], name: str, findings: Findings) -> Shop:
    layout, options = table.layout(), table.options
    others = [grid for grid in grids if grid is not table.grid]
    if layout in ("pairs", "routes"):
        read = job_rows.read_pairs if layout == "pairs" else job_rows.read_routes
        shop = read(table, name, findings)
        return Shop(_completed(shop, [table], others, options, findings))
    reader = OperationsReader(table, findings)
    shop = reader.read(name)
    if table.is_own_export:
        shop, others = with_export_sheets(shop, others)
        options = reader.options
    found = reader.with_schedule(_completed(shop, [table], others, options, findings))
    return found._replace(is_export=table.is_own_export)


def _read_matrices(
    pair: tuple[Grid, Grid],
    grids: list[Grid],
    name: str,
    options: ImportOptions,
    findings: Findings,
) -> Shop:
    shop = two_matrices.read_matrices(pair, name, options, findings)
    others = [grid for grid in grids if grid is not pair[0] and grid is not pair[1]]
    return Shop(_completed(shop, [], others, options, findings))


def _adds_to_a_shop(table: Table) -> bool:
    return is_jobs_table(table) or is_downtime_table(table)


def _completed(
    shop: Instance,
    read: list[Table],
    others: list[Grid],
    options: ImportOptions,
    findings: Findings,
) -> Instance:
    """With the planning columns of the tables ``read``, and any sheets of jobs or of downtime."""
    shop, ignored = shop if shop.calendar else with_calendar(shop, options), []
    waived = {r: NO_COLUMN for r in PLANNING_ROLES if options.columns.get(r) == NO_COLUMN}
    for grid in others:
        table = Table(
            grid, replace(options, columns=waived, layout=None, header_row=None, unit=False)
        )
        if is_jobs_table(table):
            columns = listed([table.label(column) for column in planning_columns(table).values()])
            findings.notice(f"The sheet {grid.sheet} was read for the jobs' {columns}.")
            find_owners(table, shop, findings)
            exported = any(each.is_own_export for each in read)
            results = (n for n, name in enumerate(table.names) if exported and name in JOB_RESULTS)
            account_for_columns(table, [table.column("job"), *results], findings)
            read = [*read, table]
        elif is_downtime_table(table):
            findings.notice(f"The sheet {grid.sheet} was read as downtime.")
            shop = with_downtime(shop, table, findings)
        else:
            ignored.append(quoted(grid.sheet or ""))
    if ignored:
        findings.leave_out(f"Sheets that were ignored: {listed(ignored)}.")
    return with_planning(shop, read, options, findings)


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
