"""Writing a file so that a failure leaves the old one whole."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from jsgui.model.errors import OutputError


def check_writable(path: Path) -> None:
    """Raise now what ``save_bytes`` would plainly raise later, after a long run."""
    target = Path(os.path.realpath(path))
    if not os.path.isdir(target.parent):  # noqa: PTH112 (Path.is_dir raises on some errors)
        raise _failure(path, f"there is no folder {path.parent}")
    if os.path.isdir(target):  # noqa: PTH112
        raise _failure(path, "it is a folder")
    read_only = os.access(target, os.F_OK) and not os.access(target, os.W_OK)
    if read_only or not os.access(target.parent, os.W_OK):
        raise _failure(path, os.strerror(errno.EACCES))


def save_bytes(path: Path, data: bytes) -> None:
    """Write beside the file, then swap. A link is followed, and permissions are kept."""
    check_writable(path)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".jsgui-{secrets.token_hex(6)}.tmp")
    try:
        if target.exists() and not target.is_file():  # A pipe or a device must stay one.
            target.write_bytes(data)
            return
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise _failure(path, error.strerror or str(error)) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _failure(path: Path, cause: str) -> OutputError:
    return OutputError(f"{path} cannot be written: {cause}")


def check_not_source(path: Path, sources: Iterable[Path | None]) -> None:
    """``sources`` hold more than jsgui would write back."""
    for source in filter(None, sources):
        with suppress(OSError):
            if path.samefile(source):
                cause = "the shop was read from it, and whatever else it holds would be lost"
                raise _failure(path, f"{cause}. Choose another name")
