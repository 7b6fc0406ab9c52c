"""Finding the shops among a file's sheets."""

from dataclasses import replace
from functools import partial

from jsgui.formats.contents import Entry, Shop
from jsgui.formats.findings import Findings, UnclearError
from jsgui.formats.options import LAYOUTS, ImportOptions
from jsgui.formats.schedule_xlsx import ABOUT_SHEET, MACHINES_SHEET, NAME_LABEL, UNIT_LABEL
from jsgui.formats.tables import job_rows, matrices
from jsgui.formats.tables.columns import Table
from jsgui.formats.tables.grid import Grid
from jsgui.formats.tables.headers import header_score
from jsgui.formats.tables.operations import OperationsReader
from jsgui.formats.text import standard
from jsgui.formats.text.numbered import Row
from jsgui.model.schedule import Schedule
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
    if pair := matrices.find_pair(grids, chosen, machine_sheet):
        entry = Entry(name, partial(matrices.read_matrices, pair, name, options))
        return LAYOUTS["matrices"], [entry]
    if wants_matrices:
        raise UnclearError(
            f"no pair of matrices was found among {_names(grids)}",
            "Choose with --sheet TIMES --machine-sheet MACHINES",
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
    layout = table.layout()
    if layout == "pairs":
        shop = job_rows.read_pairs(table, name, findings)
    elif layout == "routes":
        shop = job_rows.read_routes(table, name, findings)
    else:
        shop = OperationsReader(table, findings).read(name)
    if table.is_own_export:
        return _completed(shop, grids)
    if len(grids) > 1:
        findings.notice(f"Only the sheet {table.grid.sheet} was read.")
    return shop


def _completed(shop: Shop, grids: list[Grid]) -> Shop:
    """With what an exported workbook keeps on its other sheets."""
    sheets = {grid.sheet: grid.lines for grid in grids}
    about = {line.text(0): line.text(1) for line in sheets.get(ABOUT_SHEET, [])}
    machines = [line.text(0) for line in sheets.get(MACHINES_SHEET, [])[1:] if line.text(0)]
    instance = replace(
        shop.instance,
        machines=tuple(dict.fromkeys([*machines, *shop.instance.machines])),
        name=about.get(NAME_LABEL) or shop.instance.name,
        time_unit=about.get(UNIT_LABEL) or shop.instance.time_unit,
    )
    return Shop(instance, shop.schedule and Schedule(instance, shop.schedule.starts))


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
