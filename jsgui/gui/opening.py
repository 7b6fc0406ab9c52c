"""Opening a shop. Whatever goes wrong, the open one stays as it was."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from jsgui.formats.contents import Contents, Opened
from jsgui.formats.examples import Example
from jsgui.formats.reading import scan
from jsgui.gui import preferences
from jsgui.gui.dialogs.picker import InstancePicker
from jsgui.gui.document import Document
from jsgui.gui.workers import Lane, Worker
from jsgui.model.instance import Instance


class Opening(QObject):
    noticed = Signal(str)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.lane = Lane(self)

    def open_example(self, example: Example, unit: bool = False) -> None:
        self.open_shop(example.load().with_unit_time(unit or example.unit_time))

    def open_shop(self, shop: Instance) -> None:
        self.lane.abandon()
        self._document.open(shop)

    def browse(self) -> None:
        folder = str(preferences.last_folder())
        if name := QFileDialog.getOpenFileName(self._window, "Open a shop", folder)[0]:
            self.open(Path(name))

    def open(
        self,
        path: Path,
        choice: str | None = None,
        unit: bool = False,
        then: Callable[[], None] = lambda: None,
    ) -> None:
        def choose(contents: Contents) -> None:
            if len(contents.entries) > 1 and choice is None:
                InstancePicker(self._window, contents, lambda n: read(contents, n)).open()
            else:
                read(contents, choice)

        def read(contents: Contents, chosen: str | int | None) -> None:
            def work(_: Worker) -> Opened:
                opened = contents.open(chosen)
                shop = opened.instance.with_unit_time() if unit else opened.instance
                shop.graph  # noqa: B018 (built here, off the GUI thread)
                return opened._replace(instance=shop)

            self.lane.start(work, lambda opened: show(opened, len(contents.entries) > 1))

        def show(opened: Opened, one_of_several: bool) -> None:
            self._document.open(opened.instance)
            preferences.remember_file(path, opened.instance.name if one_of_several else None)
            preferences.remember_folder(path)
            self.noticed.emit(" ".join(opened.notices))
            then()

        self.lane.start(lambda _: scan(path), choose)
