"""Build the standalone folder, dist/jsgui, and test it: ``python3 packaging/build.py``.

It installs jsgui and PyInstaller into an environment of its own under build/.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from smoke import smoke_test

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
WORK, DIST = ROOT / "build" / "standalone", ROOT / "dist" / "jsgui"
PYTHON = WORK / "venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run(*command: object) -> None:
    if subprocess.run(list(map(str, command))).returncode:
        sys.exit("The build failed. The reason is above.")


def main() -> None:
    if not PYTHON.exists():
        run(sys.executable, "-m", "venv", WORK / "venv")
    run(PYTHON, "-m", "pip", "install", "--quiet", f"{ROOT}[standalone]")
    folders = "--workpath", WORK, "--distpath", DIST.parent
    run(
        PYTHON,
        "-P",
        "-m",
        "PyInstaller",
        "--noconfirm",
        "--log-level=WARN",
        *folders,
        HERE / "jsgui.spec",
    )
    run(PYTHON, HERE / "licences.py", WORK / "jsgui" / "sources.txt", DIST / "LICENCES.txt")
    for file in (*(HERE / "desktop").iterdir(), ROOT / "resources" / "jsgui.svg"):
        shutil.copy(file, DIST)
    smoke_test(DIST / ("jsgui.exe" if os.name == "nt" else "jsgui"))
    size = sum(file.lstat().st_size for file in DIST.rglob("*") if not file.is_dir())
    print(f"{DIST} is built and tested: {size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
