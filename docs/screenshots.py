"""Draw the pictures of the manual again: ``.venv/bin/python docs/screenshots.py``."""

import os
import tempfile
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QPoint, QSettings, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from jsgui import ImportOptions, Instance, Job, Settings, solve
from jsgui.formats.examples import EXAMPLES
from jsgui.formats.reading import read_cells
from jsgui.gui.dialogs.importing import ImportDialog
from jsgui.gui.window import MainWindow
from jsgui.model.plan.upkeep.pins import frozen

IMAGES = Path(__file__).with_name("images")
EXPORT = "Ref;Where;How long\nShaft;Saw;20\nShaft;Lathe;95\nCover;Mill;40\nCover;Paint;35\n"


def save(widget: QWidget, name: str) -> None:
    QTest.qWait(200)
    widget.grab().save(str(IMAGES / f"{name}.png"))


def run(window: MainWindow, **choices: object) -> None:
    window.document.set_settings(Settings(time_limit=2, **choices))
    window.solving.start()
    while window.solving.running:
        QTest.qWait(50)


def week(window: MainWindow) -> None:
    document, gantt = window.document, window.gantt
    document.open(EXAMPLES[0].load())
    run(window)
    run(window, solver="annealing", objective="tardiness")
    window.tabs.setCurrentIndex(0)
    save(window, "window")

    bar = gantt.chart.shape(gantt.view(), int(document.shop.graph.clique(1)[2])).center().toPoint()
    QTest.mousePress(gantt.viewport(), Qt.MouseButton.LeftButton, pos=bar)
    QTest.mouseMove(gantt.viewport(), bar + QPoint(70, 0))
    save(gantt.parentWidget(), "drag")
    QTest.keyClick(gantt, Qt.Key.Key_Escape)
    QTest.mouseRelease(gantt.viewport(), Qt.MouseButton.LeftButton)

    shop = frozen(document.shop, document.schedule, 240)
    rush = Job("Rush order", [("Saw", 20), ("Lathe", 70), ("Drill", 40)], due=480, weight=10)
    document.open(replace(shop, jobs=(*shop.jobs, rush), downtime=[("Mill", 480, 600)]))
    run(window, objective="tardiness")
    save(gantt.parentWidget(), "rush-order")


def colouring(window: MainWindow) -> None:
    routes = ("ABC", "ACB", "BAC")
    jobs = [
        Job(f"Job {n}", [(machine, 1) for machine in route]) for n, route in enumerate(routes, 1)
    ]
    window.document.open(Instance(jobs, unit_time=True))
    window.document.accept("solve", solve(window.document.shop))
    window.gantt.set_options(by_colour=True)
    window.graph.set_options(edges="all")
    window.resize(1200, 470)
    save(window.gantt.parentWidget().parentWidget(), "colouring")


def importing(window: MainWindow, folder: Path) -> None:
    (path := folder / "export.csv").write_text(EXPORT)
    dialog = ImportDialog(window, path, read_cells(path), ImportOptions(), "")
    for number, role in enumerate(("job", "machine", "duration"), 1):
        dialog.columns[role].setCurrentIndex(number)
    dialog.show()
    dialog.resize(860, 420)
    save(dialog, "import")


def main(folder: str) -> None:
    os.environ.update(QT_QPA_PLATFORM="offscreen", JSGUI_STATE=folder)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
    QApplication([]).setStyle("Fusion")
    window = MainWindow()
    window.showNormal()
    window.resize(1366, 740)
    week(window)
    colouring(window)
    importing(window, Path(folder))
    window.close_unasked()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(scratch)
