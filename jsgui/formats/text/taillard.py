"""Taillard's layout: the sizes, a block of times and a block of machines, once or several times."""

import re
from functools import partial

from jsgui.formats.contents import Entry, Shop
from jsgui.formats.findings import FileError, Findings
from jsgui.formats.text.numbered import (
    NO_SETUPS,
    Row,
    declared_size,
    numbered_shop,
    read_step,
    word_rows,
)
from jsgui.formats.values.decoding import filled_lines
from jsgui.model.limits import check_size

_BLOCKS = ("times", "machines")
_TITLES = [re.compile(rf"^[^\S\n]*{word}[^\S\n]*:?[^\S\n]*$", re.I | re.M) for word in _BLOCKS]


def find(text: str, name: str) -> list[Entry]:
    if not all(title.search(text, 0, 4_000_000) for title in _TITLES):
        return []
    shops: list[tuple[Row, dict[str, list[Row]]]] = []
    block: list[Row] = []
    for row in word_rows(filled_lines(text)):
        title = " ".join(row.words).rstrip(" :").lower()
        if title in _BLOCKS:
            if not shops or title in shops[-1][1]:
                if not block:
                    raise FileError(
                        f"{row.place}: the numbers of jobs and machines must come first"
                    )
                shops.append((block.pop(), {}))
            block = shops[-1][1][title] = []
        elif any(character.isdigit() for character in row.words[0]):
            block.append(row)
        elif "setup" in title:
            raise FileError(f"{row.place}: {NO_SETUPS}")
    entries = []
    for number, (header, blocks) in enumerate(shops, 1):
        own = f"{name}-{number}" if len(shops) > 1 else name
        entries.append(
            Entry(own, partial(_read, header, blocks, own), " × ".join(header.words[:2]))
        )
    return entries


def _read(header: Row, blocks: dict[str, list[Row]], name: str, findings: Findings) -> Shop:
    times, machines = (blocks.get(title, []) for title in _BLOCKS)
    return read_matrices(header, times, machines, name, findings)


def read_matrices(
    header: Row, times: list[Row], machines: list[Row], name: str, findings: Findings
) -> Shop:
    job_count, machine_count = declared_size(header)
    check_size(operations=sum(len(row.words) for row in times))
    for title, rows in zip(_BLOCKS, (times, machines), strict=True):
        if len(rows) != job_count:
            found = f"{len(rows)} rows of {title} found"
            findings.problem(header.place, f"{job_count} jobs are declared and {found}")
    findings.raise_problems()
    routes = []
    for time_row, machine_row in zip(times, machines, strict=True):
        place = f"lines {time_row.line} and {machine_row.line}"
        if len(time_row.words) != len(machine_row.words):
            counts = f"{len(time_row.words)} times for {len(machine_row.words)} machines"
            findings.problem(place, f"there are {counts}")
        pairs = zip(machine_row.words, time_row.words, strict=False)
        routes.append([step for pair in pairs if (step := read_step(place, *pair, findings))])
    return numbered_shop(name, routes, machine_count, findings)
