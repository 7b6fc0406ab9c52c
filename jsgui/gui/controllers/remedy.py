"""What a notice offers to do about itself."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Remedy:
    """A button beside a notice. It lapses when the plan or the shop changes."""

    label: str
    act: Callable[[], None]
