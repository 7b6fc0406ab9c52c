"""What is remembered from one start to the next."""

import json
import os
from pathlib import Path

import platformdirs
from PySide6.QtCore import QSettings

from jsgui.formats.project import SUFFIX

MAX_RECENT = 10

Recent = tuple[str, str | None]
"""A file, and the name of the instance if it holds several."""


def preferences() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "jsgui", "jsgui")


def state_folder() -> Path:
    """For drafts and the error log."""
    chosen = os.environ.get("JSGUI_STATE")
    return Path(chosen) if chosen else platformdirs.user_state_path("jsgui", appauthor=False)


def recent_files() -> list[Recent]:
    try:
        return [(str(file), name) for file, name in json.loads(str(preferences().value("recent")))]
    except (ValueError, TypeError):
        return []


def remember_file(path: Path, instance: str | None) -> None:
    newest = (str(path.absolute()), instance)
    files = [newest, *(other for other in recent_files() if other != newest)]
    preferences().setValue("recent", json.dumps(files[:MAX_RECENT]))


def last_project() -> Path | None:
    """The project that was last opened or saved, if it is still there."""
    paths = (Path(file) for file, _ in recent_files())
    newest = next((path for path in paths if path.suffix.lower() == SUFFIX), None)
    return newest if newest and newest.is_file() else None


def last_folder() -> Path:
    return Path(str(preferences().value("folder", "")))


def remember_folder(file: Path) -> None:
    preferences().setValue("folder", str(file.absolute().parent))
