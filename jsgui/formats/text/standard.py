"""The standard layout: the numbers of jobs and machines, then a line of pairs for each job."""

from collections.abc import Iterator
from itertools import islice

from jsgui.formats.contents import Entry, Shop
from jsgui.formats.decoding import filled_lines
from jsgui.formats.findings import FileError, Findings
from jsgui.formats.text.numbered import (
    Row,
    Step,
    declared_size,
    numbered_shop,
    read_step,
    word_rows,
)
from jsgui.model.instance import Instance
from jsgui.model.limits import check_size
from jsgui.model.words import counted

MAX_TITLE_LINES = 20


def find(text: str, name: str) -> list[Entry]:
    """The file is of this kind if a line of two or more numbers comes early in it."""
    rows = islice(word_rows(filled_lines(text[:1_000_000])), MAX_TITLE_LINES + 1)
    if not any(map(is_header, rows)):
        return []
    return [Entry(name, lambda findings: read(word_rows(filled_lines(text)), name, findings))]


def is_header(row: Row) -> bool:
    return len(row.words) >= 2 and row.is_numeric


def read(rows: Iterator[Row], name: str, findings: Findings) -> Shop:
    for header in rows:
        if is_header(header):
            break
        findings.notice(f"Line {header.line} was skipped as a title.")
    else:
        raise FileError("no line gives the numbers of jobs and machines")
    job_count, machine_count = declared_size(header)
    if len(header.words) > 2:
        findings.notice(f"On {header.place}, the numbers after the first two were ignored.")
    body = [_without_terminator(row) for row in rows]
    check_size(operations=sum(len(row.words) // 2 for row in body))
    if len(body) != job_count:
        declared = f"{counted(job_count, 'job')} {'is' if job_count == 1 else 'are'} declared"
        findings.problem(header.place, f"{declared} and {len(body):,} found")
    routes = [_route(row, findings) for row in body]
    return numbered_shop(name, routes, machine_count, findings)


def _without_terminator(row: Row) -> Row:
    return Row(row.line, row.words[:-2]) if row.words[-2:] == ["-1", "-1"] else row


def _route(row: Row, findings: Findings) -> list[Step]:
    words, place = row.words, row.place
    if not words:
        findings.problem(place, "the job has no steps")
    pairs = zip(words[::2], words[1::2], strict=False)
    steps = [read_step(place, machine, duration, findings) for machine, duration in pairs]
    if len(words) % 2:
        findings.problem(place, f"machine {words[-1][:20]} has no duration")
    return [step for step in steps if step is not None]


def standard_text(shop: Instance) -> str:
    """Machines are numbered from 0. The layout has no place for names."""
    lines = [f"{len(shop.jobs)} {len(shop.machines)}"]
    for job in shop.jobs:
        steps = ((shop.machine_numbers[m], 1 if shop.unit_time else d) for m, d in job.operations)
        lines.append(" ".join(f"{machine} {duration}" for machine, duration in steps))
    return "\n".join(lines) + "\n"
