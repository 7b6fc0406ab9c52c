"""Guessing the code page of text that is not Unicode."""

import re

_LATIN = ("cp1252", "cp1250", "cp850", "mac_roman")
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950"]
_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][@-~\x80-\xff]{0,40}")
# Four high bytes in a row, or three characters of Shift JIS, whose second bytes may be ASCII.
_OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}|([\x81-\x9f][\x40-\xfc]){3}")
_AT_HOME_IN_WORDS = "\xa0°º’–—«»“”€×½¼¾·®™…"


def guess_code_page(data: bytes) -> str:
    """Windows-1252 unless another reads better.

    Statistical detection tells scripts apart, but on a few accented names it is a lottery between
    the Latin pages. Those are judged by what they would put inside words.
    """
    words = _WORD.findall(data[:500_000])
    if sum(bool(_OTHER_SCRIPT.search(word)) for word in words) > len(words) / 4:
        from charset_normalizer import from_bytes

        if match := from_bytes(b" ".join(words), cp_isolation=_OTHER_SCRIPTS).best():
            return match.encoding
    sample = b" ".join(set(words))
    return min(_LATIN, key=lambda page: _oddities(sample.decode(page, "replace")))


def _oddities(text: str) -> int:
    return sum(
        (not letter.isalpha() and letter not in _AT_HOME_IN_WORDS)
        or (letter.isupper() and before.islower())
        for before, letter in zip(" " + text, text, strict=False)
        if not letter.isascii()
    )
