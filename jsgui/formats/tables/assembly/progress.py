"""How far each step has got: its status, its remaining time, or the quantity that is done."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from jsgui.formats.findings import Findings, UnclearError
from jsgui.formats.options import ImportOptions
from jsgui.formats.tables.assembly.links import StepChanges, StepLine, changed_steps
from jsgui.formats.values.durations import typed_quantity
from jsgui.formats.values.names import loose
from jsgui.formats.values.numbers import plain_number
from jsgui.formats.values.statuses import is_cancelled, status_of
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job
from jsgui.model.shop.step import DONE, PLANNED, RUNNING
from jsgui.model.times import Duration
from jsgui.model.words import counted, listed, quoted

Remaining = Callable[[StepLine], Duration | None]
_ROLES = {"status", "remaining", "done"}


def with_progress(
    shop: Instance,
    lines: Sequence[StepLine],
    remaining: Remaining,
    options: ImportOptions,
    findings: Findings,
) -> Instance:
    lines = [entry for entry in lines if not _ROLES.isdisjoint(entry.mapped.columns)]
    statuses, changes = _statuses(lines, options), StepChanges()
    for entry in lines:
        job, status = shop.jobs[shop.job_numbers[entry.job]], statuses[entry.text("status")]
        own = changes.setdefault(job.name, {})
        if entry.step is None:
            own |= {len(job.operations) - 1: {"status": DONE}} if status == DONE else {}
            continue
        with findings.at(partial(entry.place, "remaining")):
            fields = _progress(job, entry, status, remaining(entry))
            if fields["status"] != PLANNED:
                own.setdefault(entry.step, fields)
    findings.raise_problems()
    for name, own in changes.items():
        steps = len(shop.jobs[shop.job_numbers[name]].operations)
        if len(own) == steps > 1 and all(
            f["status"] == RUNNING and f["remaining"] is None for f in own.values()
        ):
            findings.warn(
                "Some jobs are in progress on all their rows. That does not tell which step is "
                "running, so all their steps are planned."
            )
            own.clear()
        elif any(
            own.get(step, {}).get("status") != DONE for step in range(max(own, default=0))
        ) and len(own) > (own.get(steps - 1) == {"status": DONE}):
            findings.notice("The steps before one that has started were taken as done.")
    shop = changed_steps(shop, {name: own for name, own in changes.items() if own})
    if shop.started.any():
        done = int(shop.done.sum())
        running = int(shop.started.sum()) - done
        findings.notice(f"{counted(done, 'step')} done and {running:,} running.")
    return shop


def _progress(job: Job, entry: StepLine, status: str, left: Duration | None) -> dict[str, Any]:
    step = job.operations[entry.step or 0]
    choice = min(step.choices, key=lambda choice: choice.duration)
    if (
        left is None
        and (text := entry.text("done"))
        and job.quantity
        and (made := typed_quantity(text))
    ):
        left = choice.remaining(made, job.quantity)
    if "status" not in entry.mapped.columns and left is not None and left < step.duration:
        status = RUNNING if left else DONE
    times = (plain_number(entry.text(role)) for role in ("ran from", "ran to"))
    return {"status": status, "remaining": left, "record": (entry.text("ran on"), *times)}


def _statuses(lines: Sequence[StepLine], options: ImportOptions) -> dict[str, str]:
    given = {loose(word): status for word, status in options.statuses.items()}
    firsts = {entry.text("status"): entry for entry in reversed(lines)}
    found = {word: given.get(loose(word)) or status_of(word) for word in firsts}
    if unknown := [word for word in reversed(found) if not found[word]]:
        likely = {word: DONE if is_cancelled(word) else PLANNED for word in unknown[:50]}
        flags = " ".join(f'--status "{word}={likely[word]}"' for word in unknown[:5])
        raise UnclearError(
            f"{firsts[unknown[0]].place('status')}: it is not known whether a step that is "
            f"{listed(list(map(quoted, unknown)), 5)} is planned, running or done",
            f"Say which, as in {flags}, or give --column status=none",
            {"statuses": likely},
        )
    return {word: status or PLANNED for word, status in found.items()}
