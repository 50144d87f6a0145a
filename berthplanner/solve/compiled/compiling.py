"""Compiles a package of numba kernels once, in a process of its own, and loads it from the cache after.

numba's compiler holds the interpreter lock, so a thread would make the window stutter. A package
takes part by having a `warm_up` module whose `warm_up()` calls each of its entry points.
"""

import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from importlib import import_module
from pathlib import Path

from berthplanner.solve.compiled import kernel_cache

SEARCH = "berthplanner.solve.search"
CHECKS_BOUNDS = os.environ.get("BERTHPLANNER_BOUNDS_CHECKS") == "1"

if getattr(sys, "frozen", False):  # before numba is imported, or it would not take the shipped code
    os.environ.update(kernel_cache.any_processor())

_lock = threading.Lock()
_folders: dict[str, Path] = {}
_loaders: dict[str, threading.Thread] = {}
_loaded: set[str] = set()


def own_command(*arguments: str) -> list[str]:
    """Starts berthplanner again, from a frozen build too."""
    program = [sys.executable] if getattr(sys, "frozen", False) else [sys.executable, "-m", "berthplanner"]
    return [*program, *arguments]


def cache_folder(package: str) -> Path:
    with _lock:
        if package not in _folders:
            _folders[package] = kernel_cache.folder_for(package, CHECKS_BOUNDS)
        return _folders[package]


def is_compiled(package: str) -> bool:
    return package in _loaded or kernel_cache.is_ready(cache_folder(package))


def compile_here(package: str) -> None:
    """Compile in this process, or load what the cache holds. If another process is compiling, wait for it."""
    folder = cache_folder(package)
    warm_up = import_module(f"{package}.warm_up").warm_up
    if kernel_cache.is_shipped(folder):
        warm_up()
    else:
        _fill(folder, warm_up)
    _loaded.add(package)


def _fill(folder: Path, warm_up: Callable[[], None]) -> None:
    with ExitStack() as turn:
        if not kernel_cache.is_ready(folder):
            from filelock import FileLock

            with suppress(OSError, NotImplementedError):  # where files cannot be locked, both compile
                turn.enter_context(FileLock(kernel_cache.lock_file(folder)))
            kernel_cache.drop_damaged_code(folder)
            kernel_cache.prune(folder)
        try:
            warm_up()
        except Exception:  # a damaged index may raise anything; a fault in a kernel is raised again
            kernel_cache.drop_all(folder)
            warm_up()
        kernel_cache.mark_ready(folder)


def prepare(package: str) -> threading.Thread:
    """Start compiling and loading in the background, once. The package is ready when the thread ends."""
    with _lock:
        if package not in _loaders:
            _loaders[package] = threading.Thread(target=_load, args=(package,), name="kernels", daemon=True)
            _loaders[package].start()
        return _loaders[package]


def _load(package: str) -> None:
    if not is_compiled(package):
        # In its own session it survives Ctrl-C and a quick exit, so the next start finds the cache filled.
        with suppress(OSError):
            subprocess.run(
                own_command("compile", package),
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                # Where -m finds this berthplanner, and none of the user's files.
                cwd=Path(__file__).parents[3],
                env={**os.environ, "BERTHPLANNER_CACHE": str(cache_folder(package).parent)},
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                check=False,
            )
    with suppress(ImportError, OSError):  # a missing library is reported by the solver that needs it
        compile_here(package)
