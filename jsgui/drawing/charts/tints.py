"""What the colours of a Gantt chart's bars stand for: jobs, families or colour classes."""

import numpy as np

from jsgui.drawing.charts.legend import LegendEntry
from jsgui.drawing.options import GanttOptions
from jsgui.drawing.theme import GREY, Colours, category_colours, ramp_colours
from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.plan.schedule import Schedule

_DONE = -1
# A bar of the family Red must not be blue.
_OWN_COLOURS = {
    "white": 0xFFE9E6DC, "yellow": 0xFFF2CF4A, "orange": 0xFFF29E4A, "red": 0xFFE0605A,
    "green": 0xFF62B56B, "blue": 0xFF5B94D6, "brown": 0xFFA07A5A, "grey": 0xFF8A929C,
    "gray": 0xFF8A929C, "black": 0xFF4A4E55,
}  # fmt: skip


class Tints:
    """``colours`` has each vertex's. Work that is done is grey."""

    def __init__(self, schedule: Schedule, options: GanttOptions) -> None:
        shop = schedule.instance
        self._names: list[str] | None
        if options.by_colour and shop.unit_time:
            kinds, self._names = schedule.starts, None
            self.colours = ramp_colours(schedule.ends / max(1, schedule.last_tick))
        elif options.by_family and shop.has_rules:
            families = {f: n for n, f in enumerate(sorted({step.family for step in shop.steps}))}
            kinds = np.array([families[step.family] for step in shop.steps], np.int64)
            self._names = [family or "No family" for family in families]
            self.colours = _family_colours(list(families))[kinds]
        else:
            kinds, self._names = schedule.graph.job, list(shop.job_numbers)
            self.colours = category_colours(shop.job_colours)[kinds]
        self._kinds = np.where(shop.done, _DONE, kinds)
        self.colours[shop.done] = GREY

    def legend(self, vertices: Ints) -> list[LegendEntry]:
        kinds, firsts = np.unique(self._kinds[vertices], return_index=True)
        colours = self.colours[vertices[firsts]].tolist()
        return list(map(LegendEntry, map(self._name, kinds.tolist()), colours))

    def _name(self, kind: int) -> str:
        if kind == _DONE:
            return "Done"
        return f"Colour {kind + 1}" if self._names is None else self._names[kind]


def _family_colours(families: list[str]) -> Colours:
    usual = category_colours(np.arange(len(families)) + 8).tolist()
    own = (
        _OWN_COLOURS.get(f.casefold(), c) if f else GREY
        for f, c in zip(families, usual, strict=True)
    )
    return np.array(list(own), np.uint32)
