"""A whole route in one cell."""

import re
from typing import NamedTuple

from jsgui.model.errors import InputError
from jsgui.model.words import quoted

_BRACKETED = re.compile(r"[\[(]\s*([-−+]?[0-9.,][^\[\]()]{0,40})[\])](?!\s*[\[(])")
_ARROW = re.compile(r"-{1,2}>|=>|[→⟶⇒➔>;\n]|,(?![0-9])|(?<![0-9]),|\s[-–]\s")
_LEADING_ARROW = re.compile(r"^[\s\-–=>→⟶⇒➔;,|]+")
_WITH_COLON = re.compile(r"(.+?)\s*[:=]\s*(.*)|(.+?)\s+([0-9][0-9.,]*\s*(?:s|min|h))")
_PAIR = re.compile(r"""[(\[]\s*['"]?([^()\[\],;'"]+?)['"]?\s*[,;]\s*([^()\[\],;]+?)\s*[)\]]""")
_NUMBERED_LIST = re.compile(r"([^\W\d]{0,8})[0-9]+(?:[,\s-]+\1[0-9]+)+")


class Stop(NamedTuple):
    """A missing duration is empty."""

    machine: str
    duration: str
    is_choice: bool = False


def split_route(text: str) -> list[Stop]:
    """Such as ``Saw[3] -> Mill (5) / Lathe (7), Drill: 2``, or ``(0, 2), (1, 3)``."""
    if _NUMBERED_LIST.fullmatch(bare := text.strip("[]")) and not re.fullmatch(r"\d+-\d+", bare):
        return [Stop(machine, "") for machine in re.split(r"[,\s-]+", bare)]
    if (pairs := _PAIR.findall(text)) and not _PAIR.sub("", text).strip("[]()->→,; \n"):
        return [
            Stop(f"M{machine}" if machine.isdecimal() else machine, time) for machine, time in pairs
        ]
    pieces, stops = _BRACKETED.split(text), list[Stop]()
    bar = r"|\s*\|" if _ARROW.search(text) else ""
    either = re.compile(r"\s*(/|or\s|ou\s|oder\s|o\s)" + bar)
    for before, duration in zip(pieces[::2], [*pieces[1::2], None], strict=True):
        choice = either.match(before) if stops else None
        names = _ARROW.split(_LEADING_ARROW.sub("", before[choice.end() if choice else 0 :]))
        last = names.pop().strip() if duration is not None else None
        found = [Stop(*_unbracketed(name.strip())) for name in names if name.strip(". ")]
        found += [] if last is None else [Stop(last, duration or "")]
        stops += [stop._replace(is_choice=bool(choice and not n)) for n, stop in enumerate(found)]
    return stops


def split_step(text: str) -> list[Stop]:
    """A cell that holds one step needs no brackets around its pair."""
    return split_route(f"({text})" if _PAIR.fullmatch(f"({text})") else text)


def _unbracketed(text: str) -> tuple[str, str]:
    """``Mill 2`` is a machine's name, so a duration needs a colon or a unit."""
    match = _WITH_COLON.fullmatch(text) if len(text) < 200 else None
    return (match[1] or match[3], match[2] or match[4] or "") if match else (text, "")


def with_times(steps: list[Stop], text: str) -> list[Stop]:
    for separator in (_ARROW, re.compile(r"[,;\s]+")):
        times = [time.strip() for time in separator.split(text.strip("[]()"))]
        if len(times) == len(steps):
            return [stop._replace(duration=time) for stop, time in zip(steps, times, strict=True)]
    raise InputError(f"the route has {len(steps)} steps, and its durations are {quoted(text)}")
