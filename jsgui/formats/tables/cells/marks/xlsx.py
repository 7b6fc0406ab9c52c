"""The marks in an XLSX file. Patterns find them, since parsing all again would be slow."""

import re
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

from jsgui.formats.tables.cells.marks.marks import Marks, shows_clock
from jsgui.formats.values.cell import UNCALCULATED

_REFERENCE = re.compile(rb"""\br=["']([A-Z]{0,3})([0-9]{1,7})["']""")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]*)<")
_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})""")
_HIDDEN = re.compile(rb"""hidden=["'](?:1|true)""")
_ERROR = re.compile(rb""" t=["']e["']""")
_SIGNS = (b"mergeCell", b"hidden=", b'="e"', b"='e'", b"/f>", b":f>", b"<f ")
_BUILT_IN_DATE_AND_TIME = "22"


def read_marks(archive: ZipFile) -> dict[str, Marks]:
    def elements(name: str, path: str) -> list[ElementTree.Element]:
        known = name in archive.namelist()
        return ElementTree.fromstring(archive.read(name)).findall(path) if known else []

    targets = {
        e.get("Id"): e.get("Target", "") for e in elements("xl/_rels/workbook.xml.rels", "*")
    }
    timed = {_BUILT_IN_DATE_AND_TIME} | {
        e.get("numFmtId")
        for e in elements("xl/styles.xml", "{*}numFmts/*")
        if shows_clock(e.get("formatCode", ""))
    }
    formats = enumerate(elements("xl/styles.xml", "{*}cellXfs/*"))
    styles = [number for number, style in formats if style.get("numFmtId") in timed]
    stale = any(e.get("fullCalcOnLoad") in ("1", "true") for e in elements("xl/workbook.xml", "*"))
    found = {}
    for sheet in elements("xl/workbook.xml", "{*}sheets/*"):
        target = next(targets[key] for name, key in sheet.items() if name.endswith("}id"))
        xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
        found[sheet.get("name", "")] = _marks(xml, styles, stale)
    return found


def _marks(xml: bytes, timed_styles: list[int], stale: bool) -> Marks:
    # Most sheets have none of these, and a plain search is several times faster than a pattern.
    if not (timed_styles or any(sign in xml for sign in _SIGNS)):
        return Marks()
    root = re.search(rb"<(\w+:)?worksheet", xml[:2000])
    prefix = (root and root[1]) or b""
    marks = Marks(merged=[(_column(c), int(a), int(b)) for c, a, b in _MERGED.findall(xml)])
    tags = (xml[xml.rfind(b"<", 0, m.start()) : m.start() + 400] for m in _HIDDEN.finditer(xml))
    rows = (_REFERENCE.search(tag) for tag in tags if tag.startswith(b"<%brow " % prefix))
    marks.hidden = [int(row[2]) for row in rows if row]
    formulas = list(_cells(xml, re.compile(b"<%bf[ >/]" % prefix), prefix))
    # A program that cannot calculate writes 0 for every result, and asks the spreadsheet to do it.
    stale = stale and all(value in (b"0", b"", None) for _, _, value in formulas)
    for spot, is_text, value in formulas:
        if value is None or (not is_text and (stale or not value)):
            marks.errors[spot] = UNCALCULATED
    for spot, _, value in _cells(xml, _ERROR, prefix):
        marks.errors[spot] = (value or b"#VALUE!").decode(errors="replace")
    if timed_styles:
        styles = b"|".join(b"%d" % style for style in timed_styles)
        whole = re.compile(rb' s="(?:%b)"[^<>]*>(?:<f[^<]*</f>)?<\w*:?v>[0-9]+(?:\.0*)?<' % styles)
        marks.with_clock = [spot for spot, _, _ in _cells(xml, whole, prefix)]
    return marks


def _cells(
    xml: bytes, sign: re.Pattern[bytes], prefix: bytes
) -> Iterator[tuple[tuple[int, int], bool, bytes | None]]:
    """Of each cell with the sign in it: where it is, whether it is text, and its stored value."""
    for match in sign.finditer(xml):
        start = xml.rfind(b"<%bc " % prefix, max(0, match.start() - 400), match.end())
        cell = xml[start : xml.find(b"</%bc>" % prefix, match.start(), match.start() + 50_000)]
        if start >= 0 and (place := _REFERENCE.search(cell[:200])):
            value = _VALUE.search(cell)
            stored = value[1] if value else b"" if re.search(rb"[<:]v ?/>", cell) else None
            yield (int(place[2]), _column(place[1])), b' t="str"' in cell[:200], stored


def _column(letters: bytes) -> int:
    return sum(26**place * (letter - 64) for place, letter in enumerate(letters[::-1])) - 1
