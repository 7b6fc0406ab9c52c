"""Opening a shop. Whatever goes wrong, the open one stays as it was."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from jsgui.formats.contents import Contents, Opened
from jsgui.formats.examples import Example
from jsgui.formats.findings import UnclearError
from jsgui.formats.options import ImportOptions
from jsgui.formats.reading import read_cells, scan
from jsgui.formats.tables.grid import Grid
from jsgui.gui import preferences
from jsgui.gui.dialogs.importing import ImportDialog
from jsgui.gui.dialogs.picker import InstancePicker
from jsgui.gui.document import Document
from jsgui.gui.workers import Lane, Worker
from jsgui.model.bounds import quick_bound
from jsgui.model.instance import Instance
from jsgui.model.result import Result

T = TypeVar("T")


class Request(NamedTuple):
    path: Path
    choice: str | None
    options: ImportOptions
    then: Callable[[], None]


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

    def browse(self, guided: bool = False) -> None:
        folder = str(preferences.last_folder())
        if name := QFileDialog.getOpenFileName(self._window, "Open a shop", folder)[0]:
            request = Request(Path(name), None, ImportOptions(), lambda: None)
            if guided:
                self._ask(request, "")
            else:
                self._scan(request)

    def open(
        self,
        path: Path,
        choice: str | None = None,
        options: ImportOptions | None = None,
        then: Callable[[], None] = lambda: None,
    ) -> None:
        self._scan(Request(path, choice, options or ImportOptions(), then))

    def _scan(self, request: Request) -> None:
        def choose(contents: Contents) -> None:
            if len(contents.entries) > 1 and request.choice is None:
                InstancePicker(
                    self._window, contents, partial(self._read, request, contents)
                ).open()
            else:
                self._read(request, contents, request.choice)

        self._start(request, lambda: scan(request.path, request.options), choose)

    def _read(self, request: Request, contents: Contents, choice: str | int | None) -> None:
        def work() -> tuple[Opened, Result | None]:
            opened = contents.open(choice)
            graph = opened.instance.graph  # Built here, off the GUI thread.
            if opened.schedule is None:
                return opened, None
            return opened, Result(opened.schedule, opened.instance.time(quick_bound(graph)))

        def show(outcome: tuple[Opened, Result | None]) -> None:
            opened, plan = outcome
            self._document.open(opened.instance, plan)
            name = opened.instance.name if len(contents.entries) > 1 else None
            preferences.remember_file(request.path, name)
            preferences.remember_folder(request.path)
            self.noticed.emit(" ".join(opened.notices))
            request.then()

        self._start(request, work, show)

    def _start(self, request: Request, work: Callable[[], T], done: Callable[[T], None]) -> None:
        """A file that is not clear leads to the import dialog, and not to an error."""

        def attempt(_: Worker) -> Callable[[], None]:
            try:
                return partial(done, work())
            except UnclearError as error:
                return partial(self._ask, request, error.cause)

        self.lane.start(attempt, lambda next_step: next_step())

    def _ask(self, request: Request, cause: str) -> None:
        def show(grids: list[Grid]) -> None:
            dialog = ImportDialog(self._window, request.path, grids, request.options, cause)
            dialog.accepted.connect(lambda: self._scan(request._replace(options=dialog.options())))
            dialog.open()

        self.lane.start(lambda _: read_cells(request.path, request.options.encoding), show)
