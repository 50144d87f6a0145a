"""The folders on disk that hold compiled kernels: their names, their soundness and their end."""

import atexit
import hashlib
import os
import platform
import re
import shutil
import sys
import tempfile
import time
import uuid
import zlib
from contextlib import suppress
from functools import cache
from importlib import metadata, util
from pathlib import Path

from platformdirs import user_cache_path

from berthplanner.solve.compiled.kernel_sources import kernel_sources
from berthplanner.version import __version__

KEPT_UNUSED_DAYS = 30
KNOWN_NUMBA = "0.68."  # the release whose internals `numba_internals` was written against
SHIPPED = Path(__file__).parent / "shipped"  # only in an installer's build, with a folder for each package

_MARK = "ready"  # lists each file of a finished folder with its checksum
_LOCK = "compiling"
_FOLDER_NAME = re.compile(r"[a-z_]+-[0-9a-f]{16}")


@cache
def _numba_version() -> str:
    return metadata.version("numba")


def may_use_internals() -> bool:
    return _numba_version().startswith(KNOWN_NUMBA) and os.environ.get("BERTHPLANNER_PUBLIC_NUMBA") != "1"


def any_processor() -> dict[str, str]:
    """numba's environment for code that is shipped. Every x86 since 2013 has level 2; some still lack AVX."""
    is_x86 = platform.machine().lower() in ("x86_64", "amd64")
    return {
        "NUMBA_CPU_NAME": "x86-64-v2" if is_x86 else "generic",
        "NUMBA_CPU_FEATURES": "+sse2" if is_x86 else "+neon",
    }


def folder_for(package: str, checks_bounds: bool) -> Path:
    """What the installer brought, if that is whole."""
    is_usable = not checks_bounds and may_use_internals() and is_ready(SHIPPED / package)
    return SHIPPED / package if is_usable else writable_folder(package, checks_bounds)


def is_shipped(folder: Path) -> bool:
    return folder.parent == SHIPPED


def writable_folder(package: str, checks_bounds: bool) -> Path:
    """In the user's cache or, if that cannot be written, a folder that lasts as long as this process."""
    name = f"{package.rpartition('.')[2]}-{_sources_key(package, checks_bounds)}"
    chosen = os.environ.get("BERTHPLANNER_CACHE")
    home = Path(chosen).absolute() if chosen else user_cache_path("berthplanner", appauthor=False)
    try:
        (home / name).mkdir(parents=True, exist_ok=True)
        # Not `tempfile`: on Windows it answers a refusal by trying other names, for hours.
        probe = home / name / f"probe-{uuid.uuid4().hex[:8]}"
        probe.write_bytes(b"")
        with suppress(OSError):
            probe.unlink()
    except OSError:
        home = Path(tempfile.mkdtemp(prefix="berthplanner-"))
        atexit.register(shutil.rmtree, home, ignore_errors=True)
        (home / name).mkdir()
    return home / name


def _sources_key(package: str, checks_bounds: bool) -> str:
    spec = util.find_spec(package)
    assert spec and spec.submodule_search_locations
    folder = Path(spec.submodule_search_locations[0])
    setting: list[object] = [__version__, sys.version, sys.platform, _numba_version(), checks_bounds]
    setting.append(os.environ.get("NUMBA_CPU_NAME"))
    if not may_use_internals():  # numba then ties what it caches to the source's path
        setting.append(folder)
    if getattr(sys, "frozen", False):  # there are no sources, and the window's program shares with this one
        program = Path(sys.executable).with_stem("berthplanner").stat()
        setting += [program.st_size, program.st_mtime_ns]
    else:
        setting += kernel_sources(package, folder)
    return hashlib.sha256(repr(setting).encode()).hexdigest()[:16]


def lock_file(folder: Path) -> Path:
    return folder / _LOCK


def is_ready(folder: Path) -> bool:
    """Compiling has finished, and no file has gone or changed since."""
    marked = _marked(folder)
    return bool(marked) and all(_checksum(file) == checksum for file, checksum in marked.items())


def mark_ready(folder: Path) -> None:
    """The mark's time also tells when the folder was last used."""
    files = sorted(folder.glob("*/*.nb[ci]"))
    text = "".join(f"{_checksum(file)} {file.relative_to(folder).as_posix()}\n" for file in files)
    draft = folder / f"{_MARK}.{os.getpid()}"
    with suppress(OSError):
        draft.write_text(text, encoding="utf-8")
        draft.replace(folder / _MARK)


def drop_damaged_code(folder: Path) -> None:
    """numba would run it unchecked. Its index files do change, when it adds to them."""
    marked = _marked(folder)
    for file in folder.glob("*/*.nbc"):
        if file in marked and _checksum(file) != marked[file]:
            file.unlink(missing_ok=True)


def drop_all(folder: Path) -> None:
    for file in folder.glob("*/*.nb[ci]"):
        file.unlink(missing_ok=True)


def prune(in_use: Path) -> None:
    """Remove what other versions left beside this folder. The user may keep anything else there."""
    oldest = time.time() - KEPT_UNUSED_DAYS * 86_400
    for mark in set(in_use.parent.glob(f"*/{_MARK}")) - {in_use / _MARK}:
        with suppress(OSError):
            if _FOLDER_NAME.fullmatch(mark.parent.name) and mark.stat().st_mtime < oldest:
                shutil.rmtree(mark.parent)


def _marked(folder: Path) -> dict[Path, str]:
    try:
        lines = [line.split(" ", 1) for line in (folder / _MARK).read_text(encoding="utf-8").splitlines()]
        return {folder / name: checksum for checksum, name in lines}
    except (OSError, ValueError):
        return {}


def _checksum(file: Path) -> str:
    try:
        return f"{zlib.crc32(file.read_bytes()):08x}"
    except (OSError, ValueError):
        return "missing"
