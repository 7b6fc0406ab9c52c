"""What the edits do to any list."""

from collections.abc import Collection, Mapping, Sequence
from itertools import count
from typing import Any, TypeVar

T = TypeVar("T")
Changes = Mapping[int, Mapping[str, Any]]


def spliced(items: Sequence[T], at: int, *added: T) -> tuple[T, ...]:
    return (*items[:at], *added, *items[at:])


def without(items: Sequence[T], numbers: Collection[int]) -> tuple[T, ...]:
    doomed = set(numbers)
    return tuple(item for number, item in enumerate(items) if number not in doomed)


def shifted(items: Sequence[T], numbers: Collection[int], way: int) -> tuple[T, ...]:
    """The chosen items one place up (-1) or down (1). None moves if one is at that end."""
    result = list(items)
    if all(0 <= number + way < len(items) for number in numbers):
        for number in sorted(numbers, reverse=way > 0):
            result[number], result[number + way] = result[number + way], result[number]
    return tuple(result)


def unused_name(stem: str, taken: Collection[str], first: int) -> str:
    return next(name for n in count(first) if (name := f"{stem} {n}") not in taken)


def copy_names(names: Sequence[str], taken: Collection[str]) -> list[str]:
    used, copies = set(taken), []
    for name in names:
        copy = f"{name} copy"
        copies.append(unused_name(copy, used, 2) if copy in used else copy)
        used.add(copies[-1])
    return copies
