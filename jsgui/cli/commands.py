"""The commands that need no window."""

import argparse
import json
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from jsgui import export
from jsgui.cli.arguments import import_options_from, page_options_from, settings_from
from jsgui.cli.terminal import progress_bar, schedule_table
from jsgui.formats.contents import Opened, Shop
from jsgui.formats.examples import GEARBOX
from jsgui.formats.findings import Findings, WarningText
from jsgui.formats.options import SIDE_TABLES
from jsgui.formats.reading import scan, side_files
from jsgui.formats.tables.assembly.shop import with_sides
from jsgui.formats.writers.safe_write import check_not_source, save_bytes
from jsgui.formats.writers.standard_text import standard_text
from jsgui.model.errors import InputError, OutputError
from jsgui.model.plan.bounds import certain_graph, explain_bounds, shop_bound
from jsgui.model.plan.bounds.textbook import clique_bound
from jsgui.model.plan.clashes import clashes
from jsgui.model.plan.pins import without_clashes
from jsgui.model.plan.project import Project
from jsgui.model.plan.proofs import Proofs
from jsgui.model.plan.result import Result
from jsgui.model.plan.transfer import transferred
from jsgui.model.shop.generators import GENERATORS
from jsgui.solvers.solve import solve


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def info_command(options: argparse.Namespace) -> int:
    opened = _open(options)
    shop, graph = opened.instance, certain_graph(opened.instance)
    facts = {
        "instance": shop.name,
        "format": opened.format,
        "jobs": graph.job_count,
        "machines": graph.machine_count,
        "operations": graph.vertex_count,
        "arcs": graph.arc_count + len(shop.plant.sources),
        "edges": graph.edge_count,
        "clique_bound": shop.time(clique_bound(graph).ticks),
        "lower_bound": shop_bound(shop),
    }
    lines = (f"{key.replace('_', ' ').capitalize():<14}{value}" for key, value in facts.items())
    causes = (f"  {line}" for line in explain_bounds(shop))
    print(json.dumps(facts) if options.json else "\n".join([*lines, *causes]), flush=True)
    return 0


def solve_command(options: argparse.Namespace) -> int:
    settings = settings_from(options)
    opened = _without_clashes(_open(options), options)
    sides = [file for kind in SIDE_TABLES for file in getattr(options, kind)]
    for path in options.output:
        export.prepare(path)
        check_not_source(path, [None if opened.replaceable else options.file, *sides])
    earlier = opened.project or Project(opened.instance)
    with _stop_on_interrupt() as stop:
        with progress_bar() as report:
            result = solve(
                opened.instance, settings, start=opened.schedule, stop=stop, progress=report
            )
        result = Proofs([*earlier.runs, earlier.plan]).applied(result)
        for warning in result.warnings:
            tell(f"Warning: {warning}")
        written = _write_outputs(result, earlier.runs, options)
    if options.json:
        print(json.dumps(_as_json(result)), flush=True)
    else:
        if not options.output or not written:
            print(schedule_table(result.schedule), end="\n\n")
        print(f"{opened.instance.name}: {result.summary()}, {result.seconds:.1f} s", flush=True)
        if gain := result.gain():
            tell(gain)
    return 0 if written else 2


def generate_command(options: argparse.Namespace) -> int:
    generator = GENERATORS[options.kind]
    shop = generator.make(**{name: getattr(options, name) for name in generator.defaults})
    if options.output:
        save_bytes(options.output, standard_text(shop).encode())
    else:
        print(standard_text(shop), end="", flush=True)
    return 0


def _open(options: argparse.Namespace) -> Opened:
    given = import_options_from(options)
    if options.file is not None:
        opened = scan(options.file, given).open(options.instance)
    elif options.instance is not None:
        raise InputError("--instance needs a FILE")
    else:
        findings = Findings()
        shop = with_sides(
            Shop(GEARBOX.load()), side_files(given, findings), given, findings
        ).instance
        opened = Opened(shop.with_unit_time(options.unit), None, "example", tuple(findings.notices))
    for notice in opened.notices:
        tell(f"{'Warning' if isinstance(notice, WarningText) else 'Note'}: {notice}")
    return opened


def _without_clashes(opened: Opened, options: argparse.Namespace) -> Opened:
    shop = opened.instance
    found = [str(clash) for clash in clashes(shop)]
    if found and not options.unpin_clashes:
        raise InputError(
            "\n  ".join(["some pins cannot hold. --unpin-clashes frees them:", *found])
        )
    for clash in found:
        tell(f"Note: {clash}, and was freed.")
    shop = without_clashes(shop) if found else shop
    if shop is opened.instance:
        return opened
    return opened._replace(
        instance=shop, schedule=opened.schedule and transferred(opened.schedule, shop)
    )


def _write_outputs(result: Result, runs: tuple[Result, ...], options: argparse.Namespace) -> bool:
    """One failure does not stop the other files."""
    written = True
    for path in options.output:
        try:
            warning = export.export(result, path, page_options_from(options), runs=runs)
            tell(f"Wrote {path}" + f"\nWarning: {warning}" * bool(warning))
        except OutputError as error:
            tell(f"jsgui: {error}")
            written = False
    return written


def _as_json(result: Result) -> dict[str, object]:
    schedule, shop = result.schedule, result.schedule.instance
    changeovers = schedule.changeovers[~shop.done].tolist()
    return {
        "instance": schedule.instance.name,
        "solver": result.solver,
        "status": result.status,
        "objective": result.objective,
        "value": result.value,
        "lower_bound": result.lower_bound,
        "makespan": schedule.makespan,
        "seconds": round(result.seconds, 3),
        "operations": [
            operation._asdict() | {"changeover": shop.time(ticks)}
            for operation, ticks in zip(schedule.operations(), changeovers, strict=True)
        ],
        "jobs": [job._asdict() for job in schedule.jobs()],
    }


@contextmanager
def _stop_on_interrupt() -> Iterator[threading.Event]:
    stop = threading.Event()
    previous = signal.signal(signal.SIGINT, lambda *_: stop.set())
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, previous)
