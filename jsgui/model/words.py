"""Small helpers for messages."""

from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    """``1 job``, ``2 jobs``, ``1,000 jobs``."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Sequence[str], most: int = 12) -> str:
    """``a, b and c``, with a long list cut short."""
    shown = [*items[:most], f"{len(items) - most:,} more"] if len(items) > most else list(items)
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def quoted(text: str, most: int = 40) -> str:
    """A user's text as a message quotes it: on one line, printable and of a sensible length."""
    clipped = text if len(text) <= most else text[:most] + "…"
    return '"' + "".join(c if c.isprintable() else " " for c in clipped) + '"'
