"""Every command of the window, declared once."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from jsgui.gui.dialogs.bounds import BoundsDialog
from jsgui.gui.dialogs.random_shop import RandomShopDialog
from jsgui.gui.views.canvas import ZOOM_STEP

if TYPE_CHECKING:
    from jsgui.gui.window import MainWindow


class Command(NamedTuple):
    text: str
    run: Callable[["MainWindow"], object]
    keys: str = ""
    """Shortcuts, separated by spaces."""
    icon: str = ""
    enabled: Callable[["MainWindow"], bool] = lambda window: True
    checked: Callable[["MainWindow"], bool] | None = None


def _can_solve(window: "MainWindow") -> bool:
    return bool(window.document.shop.jobs) and not window.solving.running


def _can_export(window: "MainWindow") -> bool:
    idle = not window.solving.running and not window.exporting.lane.busy
    return idle and window.document.current_schedule is not None


def _toggle_unit_time(window: "MainWindow") -> None:
    shop = window.document.shop
    window.document.edit("switch unit time", shop.with_unit_time(not shop.unit_time))


def _gantt_switch(text: str, option: str, keys: str, icon: str) -> Command:
    def checked(window: "MainWindow") -> bool:
        return bool(getattr(window.gantt.options, option))

    return Command(
        text, lambda w: w.gantt.set_options(**{option: not checked(w)}), keys, icon, checked=checked
    )


def _graph_edges(text: str, edges: str, icon: str) -> Command:
    return Command(
        text,
        lambda w: w.graph.set_options(edges=edges),
        icon=icon,
        checked=lambda w: w.graph.options.edges == edges,
    )


COMMANDS = {
    "random": Command(
        "New &random shop…", lambda w: RandomShopDialog(w, w.opening.open_shop).open()
    ),
    "bounds": Command(
        "Lower &bounds…", lambda w: BoundsDialog(w, w.document, w.bounds).open(), "Ctrl+B"
    ),
    "open": Command("&Open…", lambda w: w.opening.browse(), "Ctrl+O", "folder-open-outline"),
    "export_pdf": Command(
        "Export &PDF…",
        lambda w: w.exporting.export_pdf(w.gantt.options),
        "Ctrl+E",
        "file-pdf-box",
        _can_export,
    ),
    "export_csv": Command(
        "Export &CSV…", lambda w: w.exporting.export(".csv"), "Ctrl+Shift+E", "table", _can_export
    ),
    "import": Command("&Import a table…", lambda w: w.opening.browse(guided=True), "Ctrl+I"),
    "export_xlsx": Command(
        "Export &workbook…", lambda w: w.exporting.export(".xlsx"), enabled=_can_export
    ),
    "export_text": Command(
        "Export the shop as standard &text…",
        lambda w: w.exporting.export_shop_text(),
        enabled=lambda w: bool(w.document.shop.jobs),
    ),
    "template": Command("Save te&mplate…", lambda w: w.exporting.save_template()),
    "quit": Command("&Quit", lambda w: w.close(), "Ctrl+Q"),
    "undo": Command(
        "&Undo",
        lambda w: w.document.undo_stack.undo(),
        "Ctrl+Z",
        "undo",
        lambda w: w.document.undo_stack.canUndo(),
    ),
    "redo": Command(
        "&Redo",
        lambda w: w.document.undo_stack.redo(),
        "Ctrl+Shift+Z Ctrl+Y",
        "redo",
        lambda w: w.document.undo_stack.canRedo(),
    ),
    "solve": Command("&Solve", lambda w: w.solving.start(), "F5", "play", _can_solve),
    "stop": Command(
        "S&top", lambda w: w.solving.lane.stop(), "Shift+F5", "stop", lambda w: w.solving.running
    ),
    "unit_time": Command(
        "&Unit time", _toggle_unit_time, "Ctrl+U", checked=lambda w: w.document.shop.unit_time
    ),
    "by_job": _gantt_switch("Rows by &job", "by_job", "Ctrl+J", "swap-vertical"),
    "critical_path": _gantt_switch("&Critical path", "critical_path", "Ctrl+K", "vector-polyline"),
    "tint": _gantt_switch("&Tint by colour", "by_colour", "", "palette-outline")._replace(
        enabled=lambda w: w.document.shop.unit_time
    ),
    "graph_by_colour": Command(
        "By c&olour",
        lambda w: w.graph.set_options(by_colour=not w.graph.options.by_colour),
        icon="sort-numeric-ascending",
        checked=lambda w: w.graph.options.by_colour,
    ),
    "edges_focus": _graph_edges("One c&lique", "focus", "vector-triangle"),
    "edges_order": _graph_edges("Machine o&rder", "order", "ray-start-arrow"),
    "edges_all": _graph_edges("&All edges", "all", "graphql"),
    "zoom_in": Command(
        "Zoom &in",
        lambda w: w.active_canvas().zoom(ZOOM_STEP, False),
        "Ctrl++ Ctrl+=",
        "magnify-plus-outline",
    ),
    "zoom_out": Command(
        "Zoom o&ut",
        lambda w: w.active_canvas().zoom(1 / ZOOM_STEP, False),
        "Ctrl+-",
        "magnify-minus-outline",
    ),
    "fit": Command("&Fit", lambda w: w.active_canvas().fit(), "Ctrl+0", "fit-to-screen-outline"),
}

# "|" is a separator. A capitalised word is a submenu, or a control that the window supplies.
MENUS = {
    "&File": "random open import Recent Examples "
    "| export_pdf export_csv export_xlsx export_text template | quit",
    "&Edit": "undo redo",
    "&Solve": "solve stop | unit_time bounds",
    "&View": "by_job critical_path tint | graph_by_colour edges_focus edges_order edges_all "
    "| zoom_in zoom_out fit",
}
TOOLBAR = "open | undo redo | Method Limit Unit solve stop | export_pdf export_csv"
GANTT_TOOLS = "by_job critical_path tint"
GRAPH_TOOLS = "graph_by_colour | edges_focus edges_order edges_all"
