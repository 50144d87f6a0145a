"""Compiles every solver's kernels for any processor, into build/shipped. The builds carry that folder."""

import os
import shutil
from pathlib import Path

from berthplanner.solve.compiled.kernel_cache import any_processor, may_use_internals

BUILD = Path(__file__).resolve().parent.parent / "build"
SHIPPED = BUILD / "shipped"


def main() -> None:
    # numba and the kernels read these when they are imported.
    os.environ.update(
        any_processor(), BERTHPLANNER_CACHE=str(BUILD / "kernels"), BERTHPLANNER_BOUNDS_CHECKS="0"
    )
    from berthplanner.solve.compiled.compiling import cache_folder, compile_here
    from berthplanner.solve.registry import SOLVERS

    if not may_use_internals():
        raise SystemExit("Code from this numba cannot be shipped. Install the one that pyproject.toml names.")
    shutil.rmtree(SHIPPED, ignore_errors=True)
    for package in sorted({package for solver in SOLVERS for package in solver.kernels}):
        print(f"compiling {package}", flush=True)
        compile_here(package)
        shutil.copytree(cache_folder(package), SHIPPED / package)


if __name__ == "__main__":
    main()
