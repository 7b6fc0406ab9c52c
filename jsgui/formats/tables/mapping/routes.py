"""Mapping a table of routes: which layout its titles show, and the roles that this layout has."""

import re

from jsgui.formats.options import ImportOptions
from jsgui.formats.tables.mapping.exports import is_export, take_export_columns
from jsgui.formats.tables.mapping.job_roles import take_job_roles
from jsgui.formats.tables.mapping.mapping import Draft, Mapped
from jsgui.formats.tables.mapping.profile import Profile, Table
from jsgui.formats.tables.mapping.route_roles import (
    require,
    take_best,
    take_job,
    take_operations,
    take_step_facts,
)
from jsgui.formats.tables.titles.headers import WEAK
from jsgui.formats.values.route_text import split_route

_LIST = re.compile(r"[,;:>]|\s[-–]\s")


def map_routes(table: Table, options: ImportOptions) -> Mapped:
    """Its kind is empty unless the titles give every column that a layout needs."""
    draft = Draft(table, options.columns)
    return completed(draft, options.layout or titled_layout(draft, options), options)


def completed(draft: Draft, layout: str, options: ImportOptions) -> Mapped:
    """With every role that the layout has, and a question if it lacks one that it needs."""
    table = draft.table
    exported = layout == "operations" and is_export(table)
    if exported:
        take_export_columns(draft)
    pairs: tuple[tuple[int, int], ...] = ()
    if layout in ("operations", ""):
        take_operations(draft, options)
    elif layout == "choices":
        take_job(draft)
        take_step_facts(draft)
        require(draft, "job")
    elif layout == "routes":
        take_job(draft)
        take_best(draft, "route")
        take_best(draft, "duration")
        require(draft, "route")
    else:
        take_job(draft)
        pairs = _step_pairs(draft) if layout == "pairs" else ()
        draft.roles |= {
            f"pair {n}": table.columns[n] for pair in pairs for n in pair if n < len(table.columns)
        }
    take_job_roles(draft)
    draft.release_odd_units()
    return draft.mapped(layout, pairs, exported)


def titled_layout(draft: Draft, options: ImportOptions) -> str:
    if draft.roles.get("route"):
        return "routes"
    if len(_titled_pairs(draft.table)) > 1 and "machine" not in draft.roles:
        return "pairs"
    routes = draft.free("route")
    written_out = any(column.holds_routes for column in routes)
    paired = any(_lists_alike(a, b) for a in routes for b in draft.free("duration"))
    if (written_out or paired) and all(c in routes for c in draft.free("machine", WEAK)):
        return "routes"
    timed = options.unit or any(map(draft.has, ("duration", "per-piece")))
    if draft.has("job") and draft.has("machine") and timed:
        return "operations"
    listed_out = any(_LIST.search(text) for column in routes for text in column.sample[:20])
    empty = routes and not routes[0].sample
    return "routes" if (written_out or listed_out or empty) and not draft.has("machine") else ""


def _lists_alike(machines: Profile, times: Profile) -> bool:
    """Each row lists as many times as machines, and some list several."""
    routes = [len(split_route(text)) for text in machines.sample[:20]]
    lists = [len(re.findall(r"[0-9.]+", text)) for text in times.sample[:20]]
    return routes == lists and max(routes, default=0) > 1


def _titled_pairs(table: Table) -> tuple[tuple[int, int], ...]:
    """The machine and time columns of each step, if there are as many of each."""
    machines, times = (
        sorted(table.titled(role, WEAK), key=lambda column: column.number)
        for role in ("machine", "duration")
    )
    if any(column.title.number is not None for column in machines):
        machines, times = (
            sorted(
                (c for c in columns if c.title.number is not None),
                key=lambda c: c.title.number or 0,
            )
            for columns in (machines, times)
        )
    elif len({column.name.casefold() for column in machines}) > 1:
        return ()
    pairs = zip(machines, times, strict=False)
    return tuple((a.number, b.number) for a, b in pairs) if len(machines) == len(times) else ()


def _step_pairs(draft: Draft) -> tuple[tuple[int, int], ...]:
    """With no titles to go by, machines and times take turns."""
    machine, job = draft.roles.pop("machine", None), draft.roles["job"]
    first = machine.number if machine else job.number + 1 if job else 0
    turns = tuple((n, n + 1) for n in range(first, len(draft.table.columns), 2))
    return _titled_pairs(draft.table) or turns
