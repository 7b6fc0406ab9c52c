"""List the licences of what a build bundles: ``licences.py SOURCES OUTPUT``.

SOURCES names each bundled file. Run this with the Python of the environment that was bundled.
"""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from importlib.metadata import Distribution, distributions
from pathlib import Path
from typing import NamedTuple

_TEXTS = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_COMMON = Path("/usr/share/common-licenses")


class Entry(NamedTuple):
    name: str
    licence: str
    texts: list[Path]


_INSIDE_PACKAGES = (
    Entry("Qt 6, in PySide6", "LGPL-3.0", []),
    Entry("ICU, in PySide6", "Unicode-DFS-2016", []),
    Entry("Material Design Icons, in QtAwesome", "Apache-2.0", []),
    Entry("Two colour maps from colorcet, one by Peter Kovesi, in jsgui", "CC-BY-4.0", []),
    Entry("OpenBLAS, in cbcbox", "BSD-3-Clause", []),
    Entry("libgfortran, in cbcbox", "GPL-3.0 with the GCC runtime exception", []),
    Entry("libquadmath, in cbcbox", "LGPL-2.1", []),
)


def packages(sources: set[Path]) -> Iterator[Entry]:
    for package in distributions():
        files = [Path(str(package.locate_file(file))) for file in package.files or []]
        if package.name != "jsgui" and not sources.isdisjoint(files):
            texts = [f for f in files if _TEXTS.search(f.name) and f.suffix not in (".py", ".pyc")]
            yield Entry(f"{package.name} {package.version}", _licence(package), texts)


def _licence(package: Distribution) -> str:
    about = package.metadata
    classes = [
        c.rpartition(" :: ")[2] for c in about.get_all("Classifier") or [] if "License ::" in c
    ]
    stated = [*(about.get_all("License-Expression") or []), *(about.get_all("License") or [])]
    return next((text for text in stated if len(text) < 100), ", ".join(classes) or "see its text")


def system_libraries(sources: set[Path]) -> Iterator[Entry]:
    """Those that PyInstaller took from this system. Debian's packages say whose they are."""
    libraries = [s for s in sources if s.parts[1] in ("lib", "lib64", "usr") and ".so" in s.name]
    for library in sorted(libraries):
        owner = ""
        if shutil.which("dpkg"):
            found = subprocess.run(
                ["dpkg", "-S", f"*/{library.name}"], capture_output=True, text=True
            )
            owner = found.stdout.partition(":")[0]
        text = Path("/usr/share/doc", owner, "copyright")
        if text.exists():
            yield Entry(library.name, f"see the text of the system package {owner}", [text])
        else:
            yield Entry(library.name, "as in the system that made this build", [])


def main(listing: Path, output: Path) -> None:
    sources = {Path(line) for line in listing.read_text("utf-8").splitlines() if len(line) > 1}
    python = Path(re.__file__).parents[1] / "LICENSE.txt"
    entries = [
        Entry(f"Python {sys.version.split()[0]}", "PSF-2.0", [python]),
        *sorted(packages(sources), key=lambda entry: entry.name.lower()),
        *_INSIDE_PACKAGES,
        *system_libraries(sources),
        Entry("The licences that others refer to", "below", sorted(_COMMON.glob("*-[0-9]*"))),
    ]
    lines = [
        "This build bundles the following. Qt's libraries are separate files, and may be replaced.",
        "",
    ]
    lines += [f"{name}: {licence}" for name, licence, _ in entries]
    texts = {text: entry.name for entry in entries for text in entry.texts if text.is_file()}
    for text, name in texts.items():
        lines += ["", "=" * 80, f"{name}: {text.name}", "", text.read_text("utf-8", "replace")]
    output.write_text("\n".join(lines), "utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
