"""Starting Qt, with a plain message in place of its abort when the system lacks something."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import TypeVar

from jsgui.model.errors import JsguiError
from jsgui.model.words import listed

T = TypeVar("T")

# Debian's packages are named after the library and its version, but for these.
_DEBIAN_PACKAGES = {"libglib-2.0": "libglib2.0-0", "libgthread-2.0": "libglib2.0-0"}
_NO_WINDOW = "To schedule with no window, run: jsgui solve FILE -o plan.pdf"
_application: list[object] = []  # Keeps alive an application that was made here.


class QtUnavailableError(JsguiError):
    """There is no display, or a system library is missing."""


def ensure_qt() -> None:
    """Make fonts and PDF output available, with no need for a display."""
    with importing_qt():
        from PySide6.QtGui import QGuiApplication
    if QGuiApplication.instance() is None:
        # Elsewhere the native platform needs no display, and only it knows the system's fonts.
        platform = ["-platform", "offscreen"] if sys.platform == "linux" else []
        _application.append(start_qt(lambda: QGuiApplication(["jsgui", *platform])))


def require_display() -> None:
    wanted = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform == "linux" and not any(map(os.environ.get, wanted)):
        raise QtUnavailableError(
            f"there is no display. Start jsgui on a desktop, or connect with: ssh -X\n{_NO_WINDOW}"
        )


@contextmanager
def importing_qt() -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        raise QtUnavailableError(_missing_message() or f"Qt cannot be loaded: {error}") from error


def start_qt(create: Callable[[], T]) -> T:
    """Call ``create``, which makes the application. If Qt gives up, exit with status 2."""
    from PySide6.QtCore import QtMsgType, qInstallMessageHandler

    def on_message(kind: QtMsgType, _context: object, _text: str) -> None:
        if kind == QtMsgType.QtFatalMsg:  # Qt aborts as soon as this returns.
            print(f"jsgui: {_missing_message() or _unreachable_message()}", file=sys.stderr)
            sys.stderr.flush()
            os._exit(2)

    previous = qInstallMessageHandler(on_message)
    try:
        return create()
    finally:
        qInstallMessageHandler(previous)


def install_command(libraries: list[str]) -> str:
    if shutil.which("dnf"):
        return "sudo dnf install " + " ".join(f"'{name}()(64bit)'" for name in libraries)
    return "sudo apt-get install " + " ".join(dict.fromkeys(map(_debian_package, libraries)))


def _debian_package(library: str) -> str:
    stem, _, version = library.lower().partition(".so.")
    return _DEBIAN_PACKAGES.get(stem) or f"{stem}{'-' if stem[-1].isdigit() else ''}{version}"


def _unreachable_message() -> str:
    names = ("QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY")
    chosen = ", ".join(f"{name}={os.environ[name]}" for name in names if os.environ.get(name))
    return f"the display cannot be opened ({chosen}). Start jsgui on a desktop.\n{_NO_WINDOW}"


def _missing_message() -> str | None:
    if missing := _missing_libraries():
        return (
            f"Qt needs system libraries that are missing: {listed(missing, most=30)}. "
            f"Install them with:\n    {install_command(missing)}"
        )
    return None


def _missing_libraries() -> list[str]:
    """All at once, which is more than the loader's own error tells."""
    spec = find_spec("PySide6")
    if spec is None or spec.origin is None or not shutil.which("ldd"):
        return []
    qt = Path(spec.origin).parent / "Qt"
    needed = [qt / "lib" / "libQt6Gui.so.6"]
    if os.environ.get("DISPLAY") or os.environ.get("QT_QPA_PLATFORM") == "xcb":
        needed.append(qt / "plugins" / "platforms" / "libqxcb.so")
    if os.environ.get("WAYLAND_DISPLAY"):
        needed += (qt / "plugins" / "platforms").glob("libqwayland*.so")
    listing = subprocess.run(
        ["ldd", *needed], capture_output=True, text=True, env={**os.environ, "LC_ALL": "C"}
    )
    return sorted(set(re.findall(r"(\S+) => not found", listing.stdout)))
