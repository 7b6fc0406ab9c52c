"""From a file's bytes to text with plain line ends."""

import codecs
import re
from collections.abc import Iterator

from jsgui.formats.findings import FileError, Findings
from jsgui.formats.values.code_pages import guess_code_page

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_FILLED_LINE = re.compile(r"\S[^\n]*")


def decode(data: bytes, findings: Findings, encoding: str | None = None) -> str:
    encoding = encoding or _marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError as error:
        if encoding := encoding or ("utf-8" if _is_mostly_utf8(data) else None):
            good = data[: getattr(error, "start", 0)].decode(encoding, "ignore")
            line = good.count("\n") + 1
            raise FileError(f"line {line}: this is not valid {encoding.upper()} text") from None
        page = guess_code_page(data)
        text = data.decode(page, "replace")
        name = page.replace("cp125", "Windows-125")
        findings.notice(f"The text is not UTF-8, and was read as {name}. Check the names.")
    # DOS programs end a file with Ctrl-Z, and some exports pad it with zeros.
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if _BINARY.search(text, 0, 100_000):
        raise FileError("this is neither text nor a workbook")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _is_mostly_utf8(data: bytes) -> bool:
    """Then a stray byte is damage, and no reason to read every accent in another way."""
    text = data[:500_000].decode("utf-8", "replace")
    return 2 * text.count("\ufffd") < len(re.findall("[\xa0-\u04ff\u2010-\u9fff]", text))


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 with no mark shows itself by a zero in every other byte.
    even, odd = data[0:400:2], data[1:400:2]
    for zeros, others, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and others.count(0) < len(others) / 8:
            return encoding
    return None


def filled_lines(text: str, first_number: int = 1) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, stripped, with their numbers. Lazy, for the sake of limits."""
    number, position = first_number, 0
    for match in _FILLED_LINE.finditer(text):
        number += text.count("\n", position, match.start())
        position = match.end()
        yield number, match.group().rstrip()
