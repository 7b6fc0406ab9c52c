"""What an exported workbook keeps on its sheets of machines and of facts."""

from dataclasses import replace

from jsgui.formats.findings import FileError, Findings
from jsgui.formats.tables.cells.grid import Grid
from jsgui.formats.values.dates import typed_date
from jsgui.formats.values.numbers import plain_duration
from jsgui.formats.writers import schedule_workbook as names
from jsgui.model.errors import InputError
from jsgui.model.shop.calendar import Calendar
from jsgui.model.shop.instance import Instance


def with_export_sheets(shop: Instance, grids: list[Grid]) -> tuple[Instance, list[Grid]]:
    """The shop, and the sheets that are left to read."""
    sheets = {grid.sheet: grid.lines for grid in grids}
    about = {line.text(0): line.text(1) for line in sheets.get(names.ABOUT_SHEET, [])}
    machines = [line.text(0) for line in sheets.get(names.MACHINES_SHEET, [])[1:] if line.text(0)]
    try:
        shop = replace(
            shop,
            machines=tuple(dict.fromkeys([*machines, *shop.machines])),
            name=about.get(names.NAME) or shop.name,
            time_unit=about.get(names.UNIT) or shop.time_unit,
            frozen_until=plain_duration(about.get(names.FROZEN) or "0", Findings()),
            calendar=_calendar(about) if about.get(names.START) else None,
        )
    except InputError as error:
        raise FileError(f"sheet {names.ABOUT_SHEET}: {error}") from None
    read = (names.ABOUT_SHEET, names.MACHINES_SHEET, names.WORK_SHEET)
    return shop, [grid for grid in grids if grid.sheet not in read]


def _calendar(about: dict[str, str]) -> Calendar:
    holidays = about.get(names.HOLIDAYS, "").replace(",", " ").split()
    return Calendar(
        typed_date(about[names.START]),
        about.get(names.DAYS, ""),
        about.get(names.HOURS, ""),
        tuple(map(typed_date, holidays)),
    )
