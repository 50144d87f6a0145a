"""The folders on disk that hold compiled kernels: their names, their soundness and their end."""

import atexit
import hashlib
import os
import re
import shutil
import sys
import tempfile
import time
import zlib
from contextlib import suppress
from importlib import metadata, util
from pathlib import Path

from platformdirs import user_cache_path

from berthplanner.version import __version__

KEPT_UNUSED_DAYS = 30

_SOLVE = Path(__file__).parents[1]
_MARK = "ready"  # lists each file of a finished folder with its checksum
_LOCK = "compiling"
_FOLDER_NAME = re.compile(r"[a-z_]+-[0-9a-f]{16}")


def writable_folder(package: str, checks_bounds: bool) -> Path:
    """In the user's cache or, if that cannot be written, a folder that lasts as long as this process."""
    name = f"{package.rpartition('.')[2]}-{_sources_key(package, checks_bounds)}"
    chosen = os.environ.get("BERTHPLANNER_CACHE")
    home = Path(chosen).absolute() if chosen else user_cache_path("berthplanner", appauthor=False)
    try:
        (home / name).mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=home / name).close()
    except OSError:
        home = Path(tempfile.mkdtemp(prefix="berthplanner-"))
        atexit.register(shutil.rmtree, home, ignore_errors=True)
        (home / name).mkdir()
    return home / name


def _sources_key(package: str, checks_bounds: bool) -> str:
    """Changes with any kernel that the package may call, as numba misses an edit to a callee in another file."""
    spec = util.find_spec(package)
    assert spec and spec.submodule_search_locations
    folder = Path(spec.submodule_search_locations[0])
    setting = [folder, __version__, sys.version, metadata.version("numba"), checks_bounds]
    if getattr(sys, "frozen", False):  # numba then ties what it caches to the executable
        executable = os.stat(sys.executable)
        setting += [executable.st_size, executable.st_mtime_ns]
    digest = hashlib.sha256(repr(setting).encode())
    shared = [] if folder.parent == _SOLVE else sorted(folder.parent.glob("*.py"))
    for source in (Path(__file__).with_name("kernels.py"), *shared, *sorted(folder.rglob("*.py"))):
        text = source.read_bytes()
        if b"numba" in text or b"compiled.kernels" in text or b"np.dtype" in text:
            digest.update(text)
    return digest.hexdigest()[:16]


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
