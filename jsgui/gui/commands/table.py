"""Every command of the window, declared once."""

from collections.abc import Callable
from typing import NamedTuple

from jsgui.drawing.options import PageOptions
from jsgui.gui.appearance.palette import choose_theme, chosen_theme
from jsgui.gui.dialogs.calendar import edit_calendar
from jsgui.gui.dialogs.help import show_about, show_quick_start, show_shortcuts
from jsgui.gui.dialogs.random_shop import RandomShopDialog
from jsgui.gui.dialogs.shop_details import ShopDetailsDialog
from jsgui.gui.panes.charts.canvas import ZOOM_STEP
from jsgui.gui.workspace import Workspace
from jsgui.model.shop.instance import Instance


class Command(NamedTuple):
    text: str
    run: Callable[[Workspace], object]
    keys: str = ""
    """Shortcuts, separated by spaces."""
    icon: str = ""
    enabled: Callable[[Workspace], bool] = lambda window: True
    checked: Callable[[Workspace], bool] | None = None
    short: str = ""
    """The label of its button, if the menu's would be too long."""


def _can_solve(window: Workspace) -> bool:
    return bool(window.document.shop.jobs) and not window.solving.running


def _can_export(window: Workspace) -> bool:
    idle = not window.solving.running and not window.exporting.task.busy
    return idle and window.document.current_schedule is not None


def _toggle_unit_time(window: Workspace) -> None:
    shop = window.document.shop
    window.document.edit("switch unit time", shop.with_unit_time(not shop.unit_time))


def _gantt_switch(text: str, option: str, keys: str, icon: str) -> Command:
    def checked(window: Workspace) -> bool:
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


def _theme(text: str, name: str) -> Command:
    return Command(text, lambda _: choose_theme(name), checked=lambda _: chosen_theme() == name)


def _go_to(title: str, number: int) -> Command:
    return Command(f"{title} table", lambda w: w.show_table(title), f"Ctrl+{number}")


def _still(window: Workspace) -> bool:
    """There is a plan, if only one that is out of date, and no run is changing it."""
    return window.document.plan is not None and not window.solving.running


def _can_move(window: Workspace) -> bool:
    return bool(window.document.movable_plan) and window.document.selected_vertex is not None


def _page_options(window: Workspace, picture: str = "gantt") -> PageOptions:
    return PageOptions(gantt=window.gantt.options, graph=window.graph.options, picture=picture)


def _picture(text: str, picture: str) -> Command:
    return Command(
        text, lambda w: w.exporting.export_picture(_page_options(w, picture)), enabled=_can_export
    )


COMMANDS = {
    "new": Command("&New shop", lambda w: w.opening.open_shop(Instance([])), "Ctrl+N"),
    "new_window": Command("New &window", lambda w: w.another(), "Ctrl+Shift+N"),
    "save": Command("&Save", lambda w: w.saving.save(), "Ctrl+S", "content-save-outline"),
    "save_as": Command("Save &as…", lambda w: w.saving.save_as(), "Ctrl+Shift+S"),
    "print": Command(
        "&Print…", lambda w: w.exporting.print_report(_page_options(w)), "Ctrl+P", "", _can_export
    ),
    "export_gantt": _picture("&Gantt chart as PNG or SVG…", "gantt"),
    "export_graph": _picture("&Mixed graph as PNG or SVG…", "graph"),
    "details": Command("&Name and unit…", lambda w: ShopDetailsDialog(w, w.document).open()),
    "earlier": Command(
        "Move &earlier on its machine",
        lambda w: w.gantt.step_selected(-1),
        "Alt+Left",
        "",
        _can_move,
    ),
    "later": Command(
        "Move &later on its machine", lambda w: w.gantt.step_selected(1), "Alt+Right", "", _can_move
    ),
    "improve": Command(
        "&Improve this plan",
        lambda w: w.solving.start(improve=True),
        "F6",
        "auto-fix",
        lambda w: _can_solve(w) and w.document.current_schedule is not None,
    ),
    "go_jobs": _go_to("Jobs", 1),
    "go_operations": _go_to("Operations", 2),
    "go_machines": _go_to("Machines", 3),
    "go_downtime": _go_to("Downtime", 4),
    "calendar": Command("&Calendar…", lambda w: edit_calendar(w, w.document), "Ctrl+Shift+K"),
    "pin": Command(
        "&Pin the operation",
        lambda w: w.pinning.pin(False),
        "Ctrl+L",
        enabled=lambda w: _still(w) and w.pinning.can_pin(False),
    ),
    "pin_job": Command(
        "Pin the &job",
        lambda w: w.pinning.pin(True),
        "Ctrl+Shift+L",
        enabled=lambda w: _still(w) and w.pinning.can_pin(True),
    ),
    "freeze": Command(
        "Pin everything &before…",
        lambda w: w.pinning.ask_to_freeze(),
        "Ctrl+T",
        "pin-outline",
        _still,
        short="Pin",
    ),
    "unpin": Command(
        "&Unpin", lambda w: w.pinning.unpin(), enabled=lambda w: w.pinning.can_unpin()
    ),
    "unpin_all": Command(
        "Unpin &all",
        lambda w: w.pinning.unpin_all(),
        enabled=lambda w: bool(w.document.shop.frozen_until or w.document.shop.pinned.any()),
    ),
    "draw_downtime": Command(
        "Draw &downtime",
        lambda w: w.gantt.set_drawing_downtime(not w.gantt.drawing_downtime),
        icon="wrench-clock",
        short="Downtime",
        enabled=lambda w: w.gantt.can_draw_downtime,
        checked=lambda w: w.gantt.drawing_downtime,
    ),
    "go_gantt": Command("Gantt chart", lambda w: w.gantt.setFocus(), "Ctrl+5"),
    "go_graph": Command("Mixed graph", lambda w: w.graph.setFocus(), "Ctrl+6"),
    "go_runs": Command("Runs", lambda w: w.runs.setFocus(), "Ctrl+7"),
    "quick_start": Command("&Quick start", show_quick_start, "F1"),
    "shortcuts": Command("&Shortcuts", lambda w: show_shortcuts(w, w.tables["Operations"])),
    "about": Command("&About jsgui", show_about),
    "theme_system": _theme("As the &system", "system"),
    "theme_light": _theme("&Light", "light"),
    "theme_dark": _theme("&Dark", "dark"),
    "random": Command(
        "New &random shop…", lambda w: RandomShopDialog(w, w.opening.open_shop).open()
    ),
    "bounds": Command("Lower &bounds…", lambda w: w.bounds.explain(w), "Ctrl+B"),
    "open": Command("&Open…", lambda w: w.opening.browse(), "Ctrl+O", "folder-open-outline"),
    "export_pdf": Command(
        "Export &PDF…",
        lambda w: w.exporting.export_pdf(_page_options(w)),
        "Ctrl+E",
        "file-pdf-box",
        _can_export,
    ),
    "export_csv": Command(
        "Export &CSV…", lambda w: w.exporting.export(".csv"), "Ctrl+Shift+E", "table", _can_export
    ),
    "import": Command("&Import a table…", lambda w: w.opening.browse(guided=True), "Ctrl+I"),
    "export_xlsx": Command(
        "Export &workbook (XLSX)…", lambda w: w.exporting.export(".xlsx"), enabled=_can_export
    ),
    "export_text": Command(
        "The shop as standard &text…",
        lambda w: w.exporting.export_shop_text(),
        enabled=lambda w: bool(w.document.shop.jobs),
    ),
    "template": Command("Save te&mplate…", lambda w: w.exporting.save_template()),
    "close": Command("&Close", lambda w: w.close(), "Ctrl+W Ctrl+Q"),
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
        "S&top", lambda w: w.solving.task.stop(), "Shift+F5", "stop", lambda w: w.solving.running
    ),
    "unit_time": Command(
        "&Unit time", _toggle_unit_time, "Ctrl+U", checked=lambda w: w.document.shop.unit_time
    ),
    "by_job": _gantt_switch("Rows by &job", "by_job", "Ctrl+J", "swap-vertical")._replace(
        short="By job"
    ),
    "critical_path": _gantt_switch(
        "&Critical path", "critical_path", "Ctrl+K", "vector-polyline"
    )._replace(short="Critical"),
    "tint": _gantt_switch("&Tint by colour", "by_colour", "", "palette-outline")._replace(
        enabled=lambda w: w.document.shop.unit_time, short="Tint"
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
    "&File": "new random new_window | open import Recent Examples | save save_as template "
    "| Export print | close",
    "&Edit": "undo redo | details",
    "&Plan": "earlier later | pin pin_job freeze unpin unpin_all | draw_downtime calendar",
    "&Solve": "solve improve stop | unit_time bounds",
    "&View": "by_job critical_path tint | graph_by_colour edges_focus edges_order edges_all "
    "| zoom_in zoom_out fit | Go Theme",
    "&Help": "quick_start shortcuts about",
}
SUBMENUS = {
    "Export": (
        "&Export",
        "export_pdf export_csv export_xlsx | export_gantt export_graph export_text",
    ),
    "Go": ("&Go to", "go_jobs go_operations go_machines go_downtime go_gantt go_graph go_runs"),
    "Theme": ("T&heme", "theme_system theme_light theme_dark"),
}
TOOLBAR = "open save | undo redo | Method Limit Unit solve improve stop | export_pdf export_csv"
GANTT_TOOLS = "by_job critical_path tint | freeze draw_downtime"
GANTT_MENU = "earlier later | pin pin_job freeze unpin | draw_downtime"
GRAPH_TOOLS = "graph_by_colour | edges_focus edges_order edges_all"
