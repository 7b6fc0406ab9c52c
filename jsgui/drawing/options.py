"""How a chart and a page should look. Importing this does not load Qt."""

from dataclasses import dataclass

from jsgui.model.errors import InputError
from jsgui.model.words import listed

PAPERS = ("A4", "A3", "Letter")
PICTURES = ("gantt", "graph")


@dataclass(frozen=True)
class GanttOptions:
    by_job: bool = False
    """A row for each job, and not for each machine."""
    critical_path: bool = False
    by_colour: bool = False
    """In unit time, tint bars by their colour class and not by their job."""


@dataclass(frozen=True)
class GraphOptions:
    by_colour: bool = False
    """Columns are colours, and not steps."""
    edges: str = "focus"
    """``focus`` is the clique of one machine, ``order`` each machine's chosen order, or ``all``."""


@dataclass(frozen=True)
class PageOptions:
    paper: str = "A4"
    gantt: GanttOptions = GanttOptions()
    graph: GraphOptions = GraphOptions()
    work_lists: bool = True
    with_graph: bool = False
    picture: str = "gantt"
    """What an SVG or a PNG shows."""

    def __post_init__(self) -> None:
        if self.paper not in PAPERS:
            raise InputError(f"the paper sizes are {listed(PAPERS)}, not {self.paper!r}")

        if self.picture not in PICTURES:
            raise InputError(f"the pictures are {listed(PICTURES)}, not {self.picture!r}")
