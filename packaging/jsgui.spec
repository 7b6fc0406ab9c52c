# PyInstaller's recipe. Run it through packaging/build.py.
import re
import sys
from pathlib import Path

import cbcbox
from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

UNUSED_MODULES = [
    *("matplotlib", "scipy", "tkinter", "setuptools", "pip", "yaml"),
    *("pyqtgraph.opengl", "pyqtgraph.examples", "pyqtgraph.jupyter"),
    *(f"PySide6.Qt{name}" for name in ("Network", "Qml", "Quick", "Sql", "Designer", "UiTools")),
]
UNUSED_FILES = re.compile(
    r"Qt6?(Qml|Quick|Network|Pdf|VirtualKeyboard|EglFS|EglFs|Sql|Designer)"
    r"|Qt/(translations|qml)/|plugins/(tls|networkinformation|egldeviceintegrations|generic)/"
    r"|platforms/libq(eglfs|linuxfb|minimal|vkkhrdisplay|vnc)|libqgtk3|virtualkeyboard"
    r"|imageformats/libq(?!svg|ico)|qtawesome/fonts/(?!materialdesignicons6)"
)

# Only the build of CBC that runs on every processor: not the debug one, nor the one for AVX2.
# Each library is there under three names, and the loader asks for the one with a single number.
CBC = Path(cbcbox.__file__).parent / "cbc_dist"
NEEDED = re.compile(r"libCbc\.so|lib(?!Cbc|OsiCbc|OsiCommon)\w+\.so\.\d+|.*\.(dll|dylib)")
cbc_files = [
    (str(file), f"cbcbox/cbc_dist/{file.parent.name}")
    for file in (*CBC.glob("lib/*"), *CBC.glob("bin/*"))
    if NEEDED.fullmatch(file.name)
]

analysis = Analysis(
    ["frozen.py"],
    binaries=cbc_files,
    datas=[*collect_data_files("jsgui"), *copy_metadata("jsgui")],
    # Methods are loaded by name, so no import leads to them.
    hiddenimports=[*collect_submodules("jsgui"), "mip.cbc", "ortools.sat.python.cp_model", "cbcbox", "qtawesome", "_cffi_backend"],
    excludes=UNUSED_MODULES,
    # Numba caches a kernel only if it can find its source file.
    module_collection_mode={"jsgui": "py"},
)
binaries, datas = (
    [entry for entry in entries if not UNUSED_FILES.search(Path(entry[0]).as_posix())]
    for entries in (analysis.binaries, analysis.datas)
)
# OR-Tools and CBC each have a libOsi.so.0 and a libCgl.so.0. PyInstaller links one of each into the
# top folder, which is searched first. Without those links, each finds the one beside itself.
SHADOWING = re.compile(r"lib(ortools|Cbc|Cgl|Clp|CoinUtils|Osi)")
binaries, datas = (
    [entry for entry in entries if not (entry[2] == "SYMLINK" and SHADOWING.match(entry[0]))]
    for entries in (binaries, datas)
)
# The system libraries that only those parts needed go too.
needed = set()
for name, source, kind in binaries:
    if kind != "SYMLINK" and (Path(name).parent.name or "python" in name or kind == "EXTENSION"):
        needed.update(Path(library).name for library, _ in get_imports(source))
if sys.platform == "linux":
    binaries = [b for b in binaries if Path(b[0]).parent.name or "python" in b[0] or b[0] in needed]
# On Windows a program either opens a console or cannot write to one, so there are two.
consoles = {"jsgui": True} | ({"jsgui-window": False} if sys.platform == "win32" else {})
archive = PYZ(analysis.pure)
programs = [
    EXE(archive, analysis.scripts, name=name, console=console, exclude_binaries=True)
    for name, console in consoles.items()
]
COLLECT(*programs, binaries, datas, name="jsgui")

# For the list of licences.
sources = (source for _, source, kind in (*binaries, *analysis.pure) if kind != "SYMLINK")
Path(workpath, "sources.txt").write_text("\n".join(filter(None, sources)), "utf-8")
