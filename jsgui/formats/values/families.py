"""How the families of a changeover are written."""

from jsgui.model.shop.machine import ANY

NO_FAMILY = "(none)"
"""The family of the steps that have none. A blank would mean any."""


def family_named(text: str) -> str:
    return "" if text.casefold() == NO_FAMILY else text or ANY


def family_text(family: str) -> str:
    return family or NO_FAMILY
