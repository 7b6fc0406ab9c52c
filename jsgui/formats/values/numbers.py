"""Numbers as people write them."""

import re
from decimal import Decimal

from jsgui.formats.findings import Findings
from jsgui.model.errors import InputError
from jsgui.model.times import MAX_DECIMALS, Duration, exact_duration
from jsgui.model.words import quoted

_PLAIN = re.compile(r"[+-]?(\d{1,40}\.?\d{0,40}|\.\d{1,40})([eE][+-]?\d{1,3})?")


def plain_number(text: str) -> Duration | None:
    """A number with no thousands separator, and a point or a comma before its decimals."""
    if text.isascii() and text.isdigit() and len(text) < 40:
        return int(text)
    text = text.replace(",", ".").replace("−", "-")
    return Decimal(text) if _PLAIN.fullmatch(text) else None


def whole_number(text: str) -> int | None:
    number = plain_number(text)
    return int(number) if number is not None and number == int(number) else None


def required_number(text: str, what: str) -> Duration:
    if (number := plain_number(text)) is None:
        raise InputError(f"the {what} {quoted(text)} is not a number")
    return number


def plain_duration(text: str, findings: Findings) -> Duration:
    return rounded_duration(required_number(text, "duration"), findings)


def rounded_duration(number: Duration, findings: Findings) -> Duration:
    duration = exact_duration(number)
    if duration != number:
        findings.notice(f"Durations were rounded to {MAX_DECIMALS} decimals.")
    return duration


def typed_weight(text: str) -> Duration:
    return exact_duration(required_number(text, "weight"), "weight")
