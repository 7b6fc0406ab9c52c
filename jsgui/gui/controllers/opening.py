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
from jsgui.formats.tables.cells.grid import Grid
from jsgui.gui import preferences
from jsgui.gui.controllers.saving import Saving
from jsgui.gui.controllers.workers import BackgroundTask, Worker
from jsgui.gui.dialogs.importing import ImportDialog
from jsgui.gui.dialogs.picker import InstancePicker
from jsgui.gui.document import Document
from jsgui.model.plan.bounds import shop_bound
from jsgui.model.plan.project import Project
from jsgui.model.plan.result import Result
from jsgui.model.shop.instance import Instance

T = TypeVar("T")


class Request(NamedTuple):
    path: Path
    choice: str | None
    options: ImportOptions
    then: Callable[[], None]

    @property
    def title(self) -> str:
        return f"Opening {self.path.name}"


class Opening(QObject):
    noticed = Signal(str)

    def __init__(self, document: Document, saving: Saving, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._saving, self._window = document, saving, window
        self.task = BackgroundTask(self)

    def open_example(self, example: Example, unit: bool = False) -> None:
        self.open_shop(example.load().with_unit_time(unit or example.unit_time))

    def open_shop(self, shop: Instance) -> None:
        self.task.abandon()
        self._saving.when_safe(partial(self._document.open, shop))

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
        def work() -> tuple[Opened, Project]:
            opened = contents.open(choice)
            return opened, _project_of(opened)

        def show(opened: Opened, project: Project) -> None:
            self._document.open_project(project, opened.project and request.path.absolute())
            self._document.source = None if opened.replaceable else request.path.absolute()
            name = opened.instance.name if len(contents.entries) > 1 else None
            preferences.remember_file(request.path, name)
            preferences.remember_folder(request.path)
            self.noticed.emit(" ".join(opened.notices[bool(opened.project) :]))
            request.then()

        self._start(request, work, lambda found: self._saving.when_safe(partial(show, *found)))

    def _start(self, request: Request, work: Callable[[], T], done: Callable[[T], None]) -> None:
        """A file that is not clear leads to the import dialog, and not to an error."""

        def attempt(_: Worker) -> Callable[[], None]:
            try:
                return partial(done, work())
            except UnclearError as error:
                return partial(self._ask, request, error.cause)

        self.task.start(attempt, lambda next_step: next_step(), title=request.title)

    def _ask(self, request: Request, cause: str) -> None:
        def show(grids: list[Grid]) -> None:
            dialog = ImportDialog(self._window, request.path, grids, request.options, cause)
            dialog.accepted.connect(lambda: self._scan(request._replace(options=dialog.options())))
            dialog.open()

        self.task.start(
            lambda _: read_cells(request.path, request.options.encoding), show, title=request.title
        )


def _project_of(opened: Opened) -> Project:
    shop, schedule = opened.instance, opened.schedule
    _ = shop.graph, shop.pinned  # Built here, off the GUI thread.
    return opened.project or Project(shop, Result(schedule, shop_bound(shop)) if schedule else None)
