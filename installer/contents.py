"""What the frozen application leaves out of all that PyInstaller finds, and what it must not lack."""

import re
import subprocess
import sys
import sysconfig
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports

Entry = tuple[str, str, str]  # PyInstaller's: the place in the application, the source, the kind

UNUSED_MODULES = [
    # Tools that libraries import if they happen to be installed.
    *("pytest", "_pytest", "hypothesis", "mypy", "pydantic.mypy", "setuptools", "pkg_resources"),
    *("rich", "pygments", "openpyxl", "tkinter", "readline", "curses", "sqlite3", "numpy.f2py"),
    # They need system libraries that we would have to ship.
    *("numba.np.ufunc.tbbpool", "numba.np.ufunc.omppool"),
    *("pyqtgraph.examples", "pyqtgraph.opengl", "pyqtgraph.jupyter"),
    *(f"PySide6.Qt{name}" for name in ("Network", "DBus", "Qml", "Quick", "Sql", "Designer", "Help")),
]
_UNUSED_FILES = re.compile(
    r"""
    PySide6/(Qt/)?translations/
    | PySide6/opengl32sw
    | /plugins/(egldeviceintegrations|generic|networkinformation|tls|wayland-graphics-integration-server)/
    | /plugins/platforms/(lib)?q(eglfs|linuxfb|minimal|vkkhrdisplay|vnc|direct2d)
    | /plugins/platformthemes/libqgtk3
    | /plugins/platforminputcontexts/(lib)?qtvirtualkeyboard
    | /plugins/imageformats/(lib)?q(gif|icns|pdf|tga|tiff|wbmp|webp)
    | pulp/solverdir/cbc/
    | ^lib(z|bz2)\.so  # links to OR-Tools' copies, which the system's libraries would then use too
    """,
    re.VERBOSE,
)
_QT_LIBRARY = re.compile(r"libQt6\w+\.so")
_WITH_SYMBOLS = re.compile(r"libpython|libllvmlite|lib-dynload/")
_SYSTEM_FOLDERS = ("/lib/", "/lib64/", "/usr/lib/", "/usr/lib64/")
_CPP_RUNTIME = re.compile(r"(msvcp|vcruntime|concrt|vcomp)140(_[a-z0-9_]+)?\.dll")
_LONGEST_PATH = 150  # of Windows' 260 characters; the install folder has the rest


def trimmed(binaries: list[Entry], datas: list[Entry], scratch: Path) -> tuple[list[Entry], list[Entry]]:
    binaries, datas = (
        [entry for entry in entries if not _UNUSED_FILES.search(Path(entry[0]).as_posix())]
        for entries in (binaries, datas)
    )
    if sys.platform == "linux":
        binaries = _without_unlinked_qt([entry for entry in binaries if not _is_system_library(entry[1])])
        binaries = [_stripped(entry, scratch) for entry in binaries]
        # PyInstaller links to each library from the top folder.
        kept = {place for place, _, _ in (*binaries, *datas)}
        binaries, datas = (
            [entry for entry in entries if entry[2] != "SYMLINK" or entry[1] in kept]
            for entries in (binaries, datas)
        )
    return binaries, datas


def with_cpp_runtime(binaries: list[Entry]) -> list[Entry]:
    """A fresh Windows lacks it. Qt's copy is recent, and an older one that loaded first would crash Qt."""
    imported = {name.lower() for _, source, _ in binaries for name, _ in get_imports(source)}
    found = {place.lower(): (place, source, kind) for place, source, kind in binaries}
    for name in filter(_CPP_RUNTIME.fullmatch, imported):
        if of_qt := next(Path(sysconfig.get_path("platlib")).glob(f"*6/{name}"), None):
            found[name] = (name, str(of_qt), "BINARY")
        elif name not in found:
            raise SystemExit(f"{name} is needed and was not found. Install the Visual C++ Redistributable.")
    return list(found.values())


def require_short_paths(entries: list[Entry]) -> None:
    longest = max((place for place, _, _ in entries), key=len)
    if len(longest) > _LONGEST_PATH:
        raise SystemExit(f"{longest} is too long a path to install on every Windows.")


def _is_system_library(source: str) -> bool:
    """The package declares these. Our own copies would clash with the machine's graphics drivers and fonts."""
    return source.startswith(_SYSTEM_FOLDERS) and "python" not in source


def _without_unlinked_qt(binaries: list[Entry]) -> list[Entry]:
    """Drops the Qt libraries that came only with the plugins left out."""
    qt = {entry for entry in binaries if _QT_LIBRARY.match(Path(entry[0]).name)}
    users = [entry[1] for entry in binaries if entry not in qt and entry[0].startswith("PySide6")]
    linked = {name for user in users for name, _ in get_imports(user)}
    return [entry for entry in binaries if entry not in qt or Path(entry[0]).name in linked]


def _stripped(entry: Entry, scratch: Path) -> Entry:
    """Only where it pays: stripping damages some libraries whose paths a wheel's build has patched."""
    place, source, kind = entry
    if kind == "SYMLINK" or not _WITH_SYMBOLS.search(place):
        return entry
    scratch.mkdir(exist_ok=True)
    copy = scratch / Path(place).name
    subprocess.run(["strip", "--strip-unneeded", "-o", copy, source], check=True)
    return place, str(copy), kind
