"""Telling a schedule that jsgui wrote from a table that only has the same titles."""

from jsgui.formats.tables.mapping.mapping import Draft
from jsgui.formats.tables.mapping.profile import Table
from jsgui.formats.values.numbers import plain_number
from jsgui.formats.writers.schedule_table import HEADER, OWN_TITLES


def is_export(table: Table) -> bool:
    """Most of its times add up, and any colours are numbers. Some rows may have been added."""
    if table.names[: len(HEADER)] != list(HEADER):
        return False
    rows = [[plain_number(line.text(n)) for n in range(3, 6)] for line in table.body[:200]]
    timed = sum(None not in row and row[1] >= row[0] for row in rows)  # type: ignore[operator]
    colours = [column for column in table.columns if column.name == "Colour"]
    return 2 * timed >= len(rows) and all(column.holds_numbers for column in colours)


def take_export_columns(draft: Draft) -> None:
    for column in draft.table.columns:
        role = OWN_TITLES.get(column.name)
        if role and role not in draft.roles and column not in draft.roles.values():
            draft.roles[role] = column
    if real := draft.roles.pop("real duration", None):
        draft.roles |= {"shown duration": draft.roles["duration"], "duration": real}
