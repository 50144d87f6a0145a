"""Runs the tests with the lowest version of each dependency that pyproject.toml allows."""

import argparse
import os
import re
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def lowest(requirement: str) -> str:
    """`numba>=0.68,<0.69` becomes `numba==0.68`."""
    return re.sub(r">=([^,;]+)[^;]*", r"==\1", requirement)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Further arguments go to pytest.")
    parser.add_argument("--folder", type=Path, default=ROOT / "build" / "lowest", help="for the environment")
    request, for_pytest = parser.parse_known_args()
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    python = request.folder.resolve() / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    if not python.exists():
        venv.create(request.folder, with_pip=True)
    pins = map(lowest, project["dependencies"])
    install = [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-compile"]
    if status := subprocess.run([*install, *pins, *project["optional-dependencies"]["test"]]).returncode:
        return status
    environment = os.environ | {"PYTHONPATH": str(ROOT), "BERTHPLANNER_BOUNDS_CHECKS": "1"}
    return subprocess.run([python, "-m", "pytest", "-q", *for_pytest], cwd=ROOT, env=environment).returncode


if __name__ == "__main__":
    sys.exit(main())
