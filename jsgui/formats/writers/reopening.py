"""Whether a file that was just made lies within the readers' limits."""

import io
import zipfile

from jsgui.model.limits import MAX_CELLS, MAX_FILE_BYTES


def too_large_to_open(data: bytes, suffix: str) -> str | None:
    """The limit that it exceeds, if any."""
    size, cells = len(data), data.count(b",") if suffix == ".csv" else 0
    if suffix == ".xlsx":
        archive = zipfile.ZipFile(io.BytesIO(data))
        size = sum(member.file_size for member in archive.infolist())
    if size > MAX_FILE_BYTES:
        return f"{MAX_FILE_BYTES >> 20} MB{' unpacked' if suffix == '.xlsx' else ''}"
    return f"{MAX_CELLS:,} cells" if cells > MAX_CELLS else None
