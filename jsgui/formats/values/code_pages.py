"""Guessing the code page of text that is not Unicode."""

import codecs
import locale
import re
from typing import NamedTuple


class _Language(NamedTuple):
    page: str
    letters: str
    """Those beyond ASCII, in lower case."""
    habits: str
    """A pattern for spellings with them that are common here, and rare in the other readings."""


_WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøœùúûüÿßªº"
_LANGUAGES = (  # On a tie the earlier wins.
    _Language("cp1252", _WESTERN, r"[^aoue]è[^aeiouk]\w?e|ção|ñ[aeio]|ø[b-df-hj-z]|ê[tlmnc]|â[tc]"),
    _Language("cp1250", "ąćęłńóśźż", r"ł|ś[cćlrnm]|ż[aeyo]|ę[btdck]|ń[cs]|ć\b"),
    _Language("cp1250", "áäčďéěíĺľňóôŕřšťúůýž", r"č[knáíe]|ř[eiíá]|ě[nlčřtr]|[ůý]"),
    _Language("cp1250", "áéíóöőúüű", r"[őű]\b|ő[gkrzv]|ű[rkvz]"),
    _Language("cp1250", "čćđšž", r"[čćđ][aeiu]"),
    _Language("cp1250", "ăâîşţ", r"ă\b|ă[^o]|ţi"),
    _Language("cp1254", "âçğıîöşûü\u0307", r"[^aeiou]ı|ş[lmt]|[aeıioöuü]ğ|\u0307"),
    _Language("cp1257", "ąčęėįšųūž", r"ės?\b|ų\b|[ėšžūč]\w*(?:as|is|ys|ai)\b|\bį"),
    _Language("cp1257", "āčēģīķļņšūž", r"šan|[āēī]\w*[as]\b|[ģķļņ][aeiuā]"),
    _Language("cp1252", "áæðéíóöúýþ", r"\bþ[^l]|ð(?:ur|i|a)?\b"),
    _Language("cp850", _WESTERN, "$^"),
    _Language("mac_roman", _WESTERN, "$^"),
)  # fmt: skip
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950"]
_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][@-~\x80-\xff]{0,40}")
# Four high bytes in a row, or three characters of Shift JIS, whose second bytes may be ASCII.
_OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}|([\x81-\x9f][\x40-\xfc]){3}")
_CASED = re.compile("[\u0410-\u042f]?[\u0430-\u044f]+")
_AT_HOME_IN_WORDS = "\xa0°º’–—«»“”€×½¼¾·®™…"
_ODD, _FOREIGN = 3, 2


def guess_code_page(data: bytes) -> str:
    """The system's own, unless that makes nonsense of the text.

    Statistical detection tells scripts apart, but on a few accented names it is a lottery between
    the Latin pages. Those are judged by what they would put inside words.
    """
    words = _WORD.findall(data[:500_000])
    sample, own = b" ".join(dict.fromkeys(words))[:20_000], codecs.lookup(locale.getencoding()).name
    foreign = sum(bool(_OTHER_SCRIPT.search(word)) for word in words) > len(words) / 4
    if own in _OTHER_SCRIPTS and _is_one_script(sample.decode(own, "replace")):
        return own
    if foreign:
        from charset_normalizer import from_bytes

        # Two-byte scripts, read a byte at a time, would have capitals inside their words.
        alphabetic = all(
            _CASED.fullmatch(word) for word in sample.decode("cp1251", "replace").split()
        )
        pages = _OTHER_SCRIPTS[: 5 if alphabetic else None]
        if match := from_bytes(b" ".join(words), cp_isolation=pages).best():
            return match.encoding
    return min(_LANGUAGES, key=lambda language: _misfit(sample, language, own)).page


def _is_one_script(text: str) -> bool:
    """A Latin word with an accent comes out as one of two scripts."""
    mixed = re.findall(r"[a-z][^\x00-\x7f]|[^\x00-\x7f][a-z]", text)
    return "\ufffd" not in text and 4 * len(mixed) < len(text.split())


def _misfit(sample: bytes, language: _Language, system_page: str) -> float:
    text = sample.decode(language.page, "replace")
    pairs = [(a, b) for a, b in zip(" " + text, text, strict=False) if not b.isascii()]
    odd = sum(
        (not letter.isalpha() and letter not in _AT_HOME_IN_WORDS)
        or (letter.isupper() and before.islower())
        for before, letter in pairs
    )
    foreign = sum(b.isalpha() and b.lower()[-1] not in language.letters for _, b in pairs)
    habits = len(re.findall(language.habits, text.lower()))
    # Western text is the most common by far, so one habit alone does not speak against it.
    trust = 2.5 if language.page == system_page else 1.0 if language is _LANGUAGES[0] else 0
    return _ODD * odd + _FOREIGN * foreign - habits - trust
