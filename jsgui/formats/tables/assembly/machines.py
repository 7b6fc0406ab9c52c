"""A table of machines, with their work centres, counts, hours and starting families."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from jsgui.formats.findings import Findings, UnclearError
from jsgui.formats.tables.cells.grid import Line
from jsgui.formats.tables.layouts.records import data_lines
from jsgui.formats.tables.mapping.mapping import Mapped
from jsgui.formats.values.cell import NO_NAME
from jsgui.formats.values.names import Names, loose
from jsgui.formats.values.numbers import whole_number
from jsgui.model.errors import InputError
from jsgui.model.limits import check_size
from jsgui.model.shop.edits.calendar import with_machines
from jsgui.model.shop.instance import Instance, machines_used
from jsgui.model.shop.machine import Machine, work_centre
from jsgui.model.shop.week import shifts_by_day, weekdays
from jsgui.model.words import listed, quoted


def read_machines(tables: Sequence[Mapped], findings: Findings) -> list[Machine]:
    """A table of routes may be among them, and then repeats its machines."""
    machines: dict[str, Machine] = {}
    for mapped in tables:
        roles, grid = mapped.columns, mapped.table.grid
        if "count" in roles and mapped.profile("count").title.tiers.get("count"):
            findings.notice(
                f"{mapped.profile('count').label} was read as a number of like machines, and "
                "not of pieces at once."
            )
        routes, spell = mapped.kind != "machines", Names(findings, mapped.is_exact)
        named = [roles[role] for role in ("machine", "centre") if role in roles]
        needed = [roles[role] for role in ("machine", "count") if role in roles]
        for line in mapped.table.body if routes else data_lines(mapped, named, findings):
            unnamed = routes and any(line.text(column) in NO_NAME for column in needed)
            if unnamed or line.cells == mapped.table.header.cells:
                continue
            with findings.at(partial(grid.place, line.number)):
                for machine in _machines_in(mapped, line, spell):
                    if machines.setdefault(machine.name, machine) != machine:
                        raise InputError(f"the machine {machine.name} is described twice")
            check_size(machines=len(machines))
    findings.raise_problems()
    return list(machines.values())


def _machines_in(mapped: Mapped, line: Line, spell: Names) -> list[Machine]:
    roles = (
        "machine",
        "centre",
        "count",
        *("days", "hours", "family") * (mapped.kind == "machines"),
    )
    text = {role: line.text(mapped.columns.get(role)) for role in roles}
    name, centre = (text[role] and spell(text[role]) for role in ("machine", "centre"))
    facts = {role: text[role] for role in roles[3:]}
    _ = weekdays(facts.get("days", "")), shifts_by_day(facts.get("hours", ""))
    if (count := whole_number(text["count"] or "1")) is None:
        raise InputError(f"the count {quoted(text['count'])} is not a whole number")
    if not (name or centre):
        raise InputError("there is no machine")
    if not name and "machine" in mapped.columns and not text["count"]:
        raise InputError(f"the work centre {centre} has no machine")
    if name and centre not in ("", name) and count != 1:
        raise InputError(f"{name} has a count and lies in {centre}. Give each machine a row")
    if name and count == 1:
        return [Machine(name, centre, **facts)]
    return work_centre(name or centre, count, **facts)


def with_machine_list(shop: Instance, machines: list[Machine], findings: Findings) -> Instance:
    """A name in the routes that is a work centre stops being a machine."""
    if not machines:
        return shop
    if not shop.calendar and (timed := next((m for m in machines if m.days or m.hours), None)):
        raise UnclearError(
            f"{timed.name} has its own hours, and the shop has no calendar",
            "Give one with --start DATE",
        )
    centres = {machine.centre for machine in machines}
    machines = [
        m._replace(centre=m.name) if m.name in centres and not m.centre else m for m in machines
    ]
    places = dict.fromkeys([*(m.name for m in machines), *filter(None, centres)])
    spell = Names(findings, known=places)
    known = set(map(loose, places))
    names = {
        old: new for old in shop.machines if loose(old) in known and (new := spell(old)) != old
    }
    others = [name for name in shop.machines if loose(name) not in known]
    if centres - {""} and (unlisted := [n for n in others if not shop.machine(n).centre]):
        findings.warn(
            f"Not in the table of machines, and so one machine each: {listed(unlisted, 8)}."
        )
    jobs = (
        job
        if names.keys().isdisjoint(machines_used([job]))
        else replace(job, operations=tuple(s.renamed(names) for s in job.operations))
        for job in shop.jobs
    )
    members = {m.name: [m.name] for m in machines} | {
        c: [m.name for m in machines if m.centre == c] for c in centres - {""}
    }
    downtime = (
        window._replace(machine=member)
        for window in shop.downtime
        for member in members.get(names.get(window.machine, window.machine), [window.machine])
    )
    everything = [*machines, *map(shop.machine, others)]
    return with_machines(shop, everything, jobs=tuple(jobs), downtime=tuple(downtime))
