"""The Machines table."""

from PySide6.QtGui import QColor, QIcon

from jsgui.gui.appearance.icons import icon
from jsgui.gui.document import Selection
from jsgui.gui.panes.tables.base import Mask, ShopTable
from jsgui.gui.panes.tables.column import Column
from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.shop.edits import machines as edits
from jsgui.model.shop.instance import Instance
from jsgui.model.times import format_time
from jsgui.model.words import listed


class MachinesTable(ShopTable):
    noun = "machine"
    key = "name"
    edits = edits
    _loads: tuple[Instance, Ints] | None = None

    def make_columns(self) -> list[Column]:
        return [
            Column("Machine", lambda m: self.shop.machines[m], "name"),
            Column("Steps", lambda m: str(len(self.shop.graph.clique(m))), numeric=True),
            Column("Load", lambda m: format_time(self.shop.time(self.loads[m])), numeric=True),
            Column("Busy", self._utilisation, numeric=True),
        ]

    def names(self) -> tuple[str, ...]:
        return self.shop.machines

    @property
    def loads(self) -> Ints:
        if self._loads is None or self._loads[0] is not self.shop:
            self._loads = self.shop, self.shop.graph.machine_loads()
        return self._loads[1]

    def matches(self, shop: Instance, jobs: Mask, machines: Mask) -> Mask:
        machines[shop.graph.machine[jobs[shop.graph.job]]] = True
        return machines

    def select(self, item: int) -> None:
        self.document.select(Selection(machine=self.shop.machines[item]))

    def selected(self) -> int | None:
        return self.document.focus_in(self.shop).machine

    def added(self, after: int) -> Instance:
        return edits.add(self.shop, after + 1)

    def decoration(self, item: int) -> QColor | QIcon:
        return icon("timer-sand") if item in self._bottlenecks() else QColor("transparent")

    def remark(self) -> str:
        names = [self.shop.machines[machine] for machine in self._bottlenecks()]
        return f"Bottleneck: {listed(names, 3)}" if names else ""

    def _bottlenecks(self) -> list[int]:
        """The machines with the most load."""
        most = self.loads.max(initial=1)
        return [int(machine) for machine in (self.loads == most).nonzero()[0]]

    def _utilisation(self, machine: int) -> str:
        schedule = self.document.current_schedule
        return f"{self.loads[machine] / max(1, schedule.last_tick):.0%}" if schedule else ""
