"""The dependencies' licence notices, from the metadata of the installed packages."""

import platform
import re
import sys
import sysconfig
import tomllib
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

LICENCES = Path(__file__).parent / "licences"
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_WITHOUT_A_TEXT = {"pyside6-essentials", "shiboken6"}  # licences/ has theirs


def notices() -> str:
    packages = [*dependencies(), metadata.distribution("pyinstaller")]  # for its launcher
    listing = "\n".join(f"    {each.name} {each.version}: {_licence_name(each)}" for each in packages)
    sections = {
        "Software that Berth Planner includes": f"{listing}\n\n{_read(LICENCES / 'embedded.txt')}",
        f"Python {platform.python_version()}": _python_licence(),
        **{f"{each.name} {each.version}": licence_texts(each) for each in packages},
        **{name: _read(LICENCES / f"{name}.txt") for name in ("LGPL-3.0", "GPL-3.0")},
    }
    return "\n".join(f"{'=' * 79}\n{title}\n{'=' * 79}\n\n{text}\n" for title, text in sections.items())


def dependencies() -> list[metadata.Distribution]:
    """All that the project needs on this platform, directly or not, without its extras."""
    found: dict[str, metadata.Distribution] = {}
    project = tomllib.loads(_read(Path(__file__).parents[1] / "pyproject.toml"))["project"]
    waiting = [project["dependencies"]]
    while waiting:
        for requirement in map(Requirement, waiting.pop()):
            key = canonicalize_name(requirement.name)
            if key not in found and (not requirement.marker or requirement.marker.evaluate({"extra": ""})):
                found[key] = metadata.distribution(key)
                waiting.append(found[key].requires or [])
    return [found[key] for key in sorted(found)]


def _licence_name(package: metadata.Distribution) -> str:
    fields = package.metadata
    classifiers = [each for each in fields.get_all("Classifier", []) if each.startswith("License ::")]
    stated = fields.get("License-Expression") or fields.get("License") or ""
    if stated and len(stated) < 120:
        return stated
    return ", ".join(each.rpartition(" :: ")[2] for each in classifiers) or "see below"


def licence_texts(package: metadata.Distribution) -> str:
    files = [
        file
        for file in package.files or ()
        if file.parts[0].endswith(".dist-info") and _LICENCE_FILE.search(file.as_posix())
    ]
    if (
        canonicalize_name(package.name) in _WITHOUT_A_TEXT
    ):  # their Windows wheels have only the commercial one
        return "See the first section, and LGPL-3.0 below."
    if files:
        return "\n".join(
            f"--- {'/'.join(file.parts[1:])} ---\n\n{_read(Path(file.locate()))}" for file in files
        )
    raise SystemExit(f"{package.name} comes with no licence text. Add one to {LICENCES}, and to notices.py.")


def _python_licence() -> str:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if (file := Path(folder, "LICENSE.txt")).is_file():
            return _read(file)
    raise SystemExit("This Python has no LICENSE.txt. Build with one from python.org.")


def _read(file: Path) -> str:
    return file.read_text(encoding="utf-8", errors="replace")
