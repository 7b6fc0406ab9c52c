"""Working days and hours, from the text in which people write them."""

import re
from itertools import groupby, pairwise

from jsgui.model.errors import InputError
from jsgui.model.words import listed, quoted

DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
DAY = 86400
_DAY_SPAN = re.compile(r"([A-Z][a-z]{2})[a-z]*(?:-([A-Z][a-z]{2})[a-z]*)?:?")
_TIME = r"(\d\d?)(?:[:.h]([0-5]\d)(?::00)?|h)?"
_SHIFT = re.compile(f"{_TIME}-{_TIME}")

Shifts = tuple[tuple[int, int], ...]
"""From and to, in seconds since the midnight of the day to which they belong."""
Week = tuple[Shifts, ...]
"""From Monday."""


def weekdays(text: str) -> frozenset[int]:
    """Such as ``Sun-Thu`` or ``Mon, Wed, Sat``. Monday is 0."""
    days: set[int] = set()
    for part in _parts(text.title()):
        span = _DAY_SPAN.fullmatch(part)
        if not span or not {span[1], span[2] or span[1]} <= set(DAYS):
            raise InputError(f"the working days {quoted(text)} are not such as Mon-Fri")
        first, last = DAYS.index(span[1]), DAYS.index(span[2] or span[1])
        days.update((first + n) % 7 for n in range((last - first) % 7 + 1))
    return frozenset(days)


def shifts_by_day(hours: str) -> dict[int | None, list[tuple[int, int]]]:
    """From such as ``6-14, 22-6; Fri 6-12``. The shifts that name no day are under ``None``."""
    found: dict[int | None, list[tuple[int, int]]] = {}
    for group in hours.split(";"):
        days: frozenset[int | None] = frozenset([None])
        for are_days, parts in groupby(_parts(group), key=lambda part: part[0].isalpha()):
            texts = list(parts)
            if are_days and _DAY_SPAN.fullmatch(texts[0].title()):
                days = weekdays(",".join(texts))
                texts = []
            for day in days:
                found.setdefault(day, []).extend(map(_shift, texts))
    return found


def week_of(days: str, hours: str) -> Week:
    """A day that the hours name is a working day too."""
    found, working = shifts_by_day(hours), weekdays(days)
    working |= {day for day in found if day is not None}
    if not working or not found:
        raise InputError("a calendar needs working days and working hours")
    week = tuple(
        tuple(sorted(found.get(day, found.get(None, [])))) if day in working else ()
        for day in range(7)
    )
    if bare := [DAYS[day] for day in sorted(working) if not week[day]]:
        raise InputError(f"the working hours {quoted(hours)} have none for {listed(bare)}")
    spans = [(a + DAY * day, b + DAY * day) for day in range(8) for a, b in week[day % 7]]
    if any(later[0] < earlier[1] for earlier, later in pairwise(spans)):
        raise InputError(f"the working hours {quoted(hours)} overlap")
    return week


def week_text(week: Week) -> tuple[str, str]:
    """The days and the hours that ``week_of`` reads as this week."""
    groups: dict[Shifts, list[int]] = {}
    for day, shifts in enumerate(week):
        if shifts:
            groups.setdefault(shifts, []).append(day)
    hours = (
        (f"{_days_text(days)} " if len(groups) > 1 else "") + ", ".join(map(_shift_text, shifts))
        for shifts, days in groups.items()
    )
    return _days_text([day for day in range(7) if week[day]]), "; ".join(hours)


def united(a: Week, b: Week) -> Week:
    """The hours of either. Where a night shift runs into the next day's, it keeps those hours."""
    week = [_merged([*a[day], *b[day]]) for day in range(7)]
    for day in range(7):
        night = max((end - DAY for _, end in week[day - 1]), default=0)
        week[day] = [(max(begin, night), end) for begin, end in week[day] if end > night]
    # A shift of over 24 hours could not be written.
    return tuple(
        tuple(
            part
            for begin, end in shifts
            for part in ([(begin, end)] if end - begin <= DAY else [(begin, DAY), (DAY, end)])
        )
        for shifts in week
    )


def covers(outer: Week, inner: Week) -> bool:
    spans = _merged([(a + DAY * n, b + DAY * n) for n in range(-1, 8) for a, b in outer[n % 7]])
    return all(
        any(low <= begin + DAY * day and end + DAY * day <= high for low, high in spans)
        for day in range(7)
        for begin, end in inner[day]
    )


def _merged(spans: list[tuple[int, int]]) -> list[tuple[int, int]]:
    merged: list[tuple[int, int]] = []
    for begin, end in sorted(spans):
        if merged and begin <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(merged[-1][1], end)
        else:
            merged.append((begin, end))
    return merged


def _parts(text: str) -> list[str]:
    return re.findall(r"[^\s,;]+", re.sub(r"\s*[-–]\s*", "-", text))


def _shift(text: str) -> tuple[int, int]:
    """One that does not end after it begins ends on the next day."""
    match = _SHIFT.fullmatch(text)
    times = [3600 * int(match[n]) + 60 * int(match[n + 1] or 0) for n in (1, 3)] if match else []
    if not times or max(times) > DAY or times == [DAY, 0]:
        raise InputError(f"the working hours {quoted(text)} are not such as 08:00-16:00")
    begin, end = times
    return begin, end + DAY * (end <= begin)


def _shift_text(shift: tuple[int, int]) -> str:
    times = (time - DAY * (time > DAY) for time in shift)
    return "-".join(f"{time // 3600:02}:{time // 60 % 60:02}" for time in times)


def _days_text(days: list[int]) -> str:
    runs = ([day for _, day in run] for _, run in groupby(enumerate(days), lambda p: p[1] - p[0]))
    return ", ".join("-".join(dict.fromkeys([DAYS[run[0]], DAYS[run[-1]]])) for run in runs)
