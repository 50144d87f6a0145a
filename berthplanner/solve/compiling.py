"""Compiles a package of numba kernels once, in a process of its own, and loads it from the cache after.

numba's compiler holds the interpreter lock, so a thread would make the window stutter. A package
takes part by having a `warm_up` module whose `warm_up()` calls each of its entry points.
"""

import hashlib
import os
import subprocess
import sys
import tempfile
import threading
from functools import cache
from importlib import import_module, metadata, util
from pathlib import Path

from platformdirs import user_cache_path

SEARCH = "berthplanner.solve.search"
CHECKS_BOUNDS = os.environ.get("BERTHPLANNER_BOUNDS_CHECKS") == "1"

_lock = threading.Lock()
_loaders: dict[str, threading.Thread] = {}
_loaded: set[str] = set()


@cache
def cache_folder(package: str) -> Path:
    """Named after the sources, as numba itself misses an edit to a callee in another file."""
    spec = util.find_spec(package)
    assert spec and spec.submodule_search_locations
    folder = Path(spec.submodule_search_locations[0])
    digest = hashlib.sha256(f"{folder} {sys.version} {metadata.version('numba')} {CHECKS_BOUNDS}".encode())
    for source in (Path(__file__).with_name("kernels.py"), *sorted(folder.rglob("*.py"))):
        text = source.read_bytes()
        if b"numba" in text or b"solve.kernels" in text or b"np.dtype" in text:
            digest.update(text)
    name = f"{package.rpartition('.')[2]}-{digest.hexdigest()[:16]}"
    chosen = os.environ.get("BERTHPLANNER_CACHE")
    home = Path(chosen) if chosen else user_cache_path("berthplanner", appauthor=False)
    try:
        (home / name).mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=home / name).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix="berthplanner-")) / name
    return home / name


def is_compiled(package: str) -> bool:
    return package in _loaded or (cache_folder(package) / "ready").exists()


def compile_here(package: str) -> None:
    """Compile in this process, or load what the cache holds."""
    import_module(f"{package}.warm_up").warm_up()
    _loaded.add(package)
    cache_folder(package).mkdir(parents=True, exist_ok=True)
    (cache_folder(package) / "ready").touch()


def prepare(package: str) -> threading.Thread:
    """Start compiling and loading in the background, once. The package is ready when the thread ends."""
    with _lock:
        if package not in _loaders:
            _loaders[package] = threading.Thread(target=_load, args=(package,), name="kernels", daemon=True)
            _loaders[package].start()
        return _loaders[package]


def _load(package: str) -> None:
    if not is_compiled(package):
        program = (
            [sys.executable] if getattr(sys, "frozen", False) else [sys.executable, "-m", "berthplanner"]
        )
        # In its own session it survives Ctrl-C and a quick exit, so the next start finds the cache filled.
        subprocess.run(
            [*program, "compile", package],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "BERTHPLANNER_CACHE": str(cache_folder(package).parent)},
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            check=False,
        )
    compile_here(package)
