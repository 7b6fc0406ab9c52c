"""The standard layout: the numbers of jobs and machines, then a line of pairs for each job."""

from collections.abc import Iterator
from itertools import islice

from jsgui.formats.contents import Entry, Shop
from jsgui.formats.findings import FileError, Findings
from jsgui.formats.text.numbered import (
    NO_SETUPS,
    Row,
    Visit,
    declared_size,
    numbered_shop,
    read_step,
    word_rows,
)
from jsgui.formats.text.taillard import read_matrices
from jsgui.formats.values.decoding import filled_lines
from jsgui.model.limits import check_size
from jsgui.model.words import counted

MAX_TITLE_LINES = 20
_TERMINATOR = ["-1", "-1"]


def find(text: str, name: str) -> list[Entry]:
    """The file is of this kind if a line of two or more numbers comes early in it."""
    rows = list(islice(word_rows(filled_lines(text[:1_000_000])), MAX_TITLE_LINES + 1))
    at = next((number for number, row in enumerate(rows) if is_header(row)), None)
    if at is None:
        return []
    # Titles over lines of the same three or more cells make a table.
    widths = {len(row.words) for row in rows[max(0, at - 1) : at + 3]}
    if at and len(widths) == 1 and min(widths) > 2 and "\t" in text[:1000]:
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
    body = list(rows)
    check_size(operations=sum(len(row.words) - row.words.count("-1") for row in body) // 2)
    if len(body) == 2 * job_count and _are_two_matrices(body, machine_count):
        findings.notice("The first half was read as times, and the second as machines.")
        return read_matrices(header, body[:job_count], body[job_count:], name, findings)
    if len(header.words) > 2:
        findings.notice(f"On {header.place}, the numbers after the first two were ignored.")
    if len(body) != job_count and (rejoined := _rejoined(body, job_count, machine_count)):
        findings.notice("The routes do not have a line each, and were told apart by their length.")
        body = rejoined
    body = [_without_terminator(row) for row in body]
    if len(body) != job_count:
        declared = f"{counted(job_count, 'job')} {'is' if job_count == 1 else 'are'} declared"
        cause = f"{declared} and {len(body):,} found"
        if len(body) > job_count + 1:
            cause += f". If the lines from {body[job_count].line} on are setups: {NO_SETUPS}"
        findings.problem(header.place, cause)
    routes = [_route(row, findings) for row in body]
    return numbered_shop(name, routes, machine_count, findings)


def _are_two_matrices(body: list[Row], machines: int) -> bool:
    """Taillard's blocks without their titles. Each job then visits each machine once."""
    orders = [{str(number + base) for number in range(machines)} for base in (0, 1)]
    full = machines > 2 and all(len(row.words) == machines for row in body)
    return full and all(set(row.words) in orders for row in body[len(body) // 2 :])


def _rejoined(body: list[Row], jobs: int, machines: int) -> list[Row]:
    """Routes that were wrapped over several lines, if they all end where a line does."""
    terminated = body and body[-1].words[-2:] == _TERMINATOR
    routes: list[Row] = []
    complete = True
    for row in body:
        if complete:
            routes.append(Row(row.line, []))
        words = routes[-1].words
        words += row.words
        complete = words[-2:] == _TERMINATOR if terminated else len(words) == 2 * machines
    return routes if complete and len(routes) == jobs else []


def _without_terminator(row: Row) -> Row:
    return Row(row.line, row.words[:-2]) if row.words[-2:] == _TERMINATOR else row


def _route(row: Row, findings: Findings) -> list[Visit]:
    words, place = row.words, row.place
    if not words:
        findings.problem(place, "the job has no steps")
    pairs = zip(words[::2], words[1::2], strict=False)
    steps = [read_step(place, machine, duration, findings) for machine, duration in pairs]
    if len(words) % 2:
        findings.problem(place, f"machine {words[-1][:20]} has no duration")
    return [step for step in steps if step is not None]
