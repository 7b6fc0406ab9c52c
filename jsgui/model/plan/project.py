"""All that a planner keeps of a piece of work."""

from typing import NamedTuple

from jsgui.model.plan.result import Result
from jsgui.model.plan.schedule import Schedule
from jsgui.model.plan.settings import Settings
from jsgui.model.shop.instance import Instance


class Project(NamedTuple):
    """The plan and the runs may belong to earlier states of the shop."""

    shop: Instance
    plan: Result | None = None
    runs: tuple[Result, ...] = ()
    settings: Settings | None = None

    @property
    def schedule(self) -> Schedule | None:
        """The plan's, unless it is out of date."""
        current = self.plan and self.plan.schedule.instance == self.shop
        return self.plan.schedule if self.plan and current else None
