"""What a file that jsgui exported holds beyond an ordinary table."""

from dataclasses import replace

from jsgui.formats.findings import FileError, Findings
from jsgui.formats.tables.cells.grid import Grid, Line
from jsgui.formats.tables.mapping.exports import take_export_columns
from jsgui.formats.tables.mapping.mapping import Draft, Mapped
from jsgui.formats.tables.mapping.profile import Table
from jsgui.formats.values.dates import typed_date
from jsgui.formats.values.numbers import plain_duration, plain_number, whole_number
from jsgui.formats.writers import schedule_workbook as names
from jsgui.model.errors import InputError
from jsgui.model.shop.calendar import Calendar
from jsgui.model.shop.instance import Instance

OWN_SHEETS = (names.ABOUT_SHEET, names.WORK_SHEET, names.ROUTES_SHEET)


def full_routes(grids: list[Grid]) -> Mapped | None:
    """The sheet with all that the schedule's rows cannot hold, such as the other choices."""
    for grid in (grid for grid in grids if grid.sheet == names.ROUTES_SHEET and grid.signed):
        draft = Draft(Table(grid, 1), {})
        take_export_columns(draft)
        if {"job", "step", "machine", "duration"} <= draft.roles.keys():
            return draft.mapped("operations", is_export=True)
    return None


def scheduled_rows(schedule: Mapped) -> dict[tuple[str, int], Line]:
    return {
        (line.text(0), (whole_number(line.text(1)) or 0) - 1): line for line in schedule.table.body
    }


def warn_of_lost_rules(schedule: Mapped, findings: Findings) -> None:
    """For a schedule with no sheet of routes beside it."""
    body = schedule.table.body
    shown = [
        schedule.columns[role] for role in ("changeover", "choices") if role in schedule.columns
    ]
    times = ([plain_number(line.text(n)) or 0 for n in (3, 4, 5)] for line in body)
    if any(line.text(n).strip("0") for line in body for n in shown) or any(
        end - start > work for start, end, work in times if "Start date" in schedule.table.names
    ):
        findings.warn(
            "This is a plan, and holds no choices of machine, changeovers or hours. To plan "
            "again with them, open the project or the workbook."
        )


def with_about(shop: Instance, grids: list[Grid]) -> Instance:
    lines = next((grid.lines for grid in grids if grid.sheet == names.ABOUT_SHEET), [])
    about = {line.text(0): line.text(1) for line in lines}
    try:
        return replace(
            shop,
            name=about.get(names.NAME) or shop.name,
            time_unit=about.get(names.UNIT) or shop.time_unit,
            frozen_until=plain_duration(about.get(names.FROZEN) or "0", Findings()),
            calendar=_calendar(about) if about.get(names.START) else None,
        )
    except InputError as error:
        raise FileError(f"sheet {names.ABOUT_SHEET}: {error}") from None


def _calendar(about: dict[str, str]) -> Calendar:
    holidays = about.get(names.HOLIDAYS, "").replace(",", " ").split()
    return Calendar(
        typed_date(about[names.START]),
        about.get(names.DAYS, ""),
        about.get(names.HOURS, ""),
        tuple(map(typed_date, holidays)),
    )
