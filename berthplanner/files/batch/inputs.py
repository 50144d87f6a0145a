"""The files of a batch, and the family that each belongs to."""

import glob
import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from berthplanner.files.disk import LARGEST_JSON_BYTES, parse_json, read_bytes
from berthplanner.files.instances.native import is_native
from berthplanner.files.project_file import SUFFIX, load_project
from berthplanner.model.errors import InputError
from berthplanner.model.words import one_line

_SUFFIXES = (SUFFIX, ".json", ".txt", ".dat")


@dataclass(frozen=True)
class Input:
    path: Path
    family: str
    vessels: int
    checksum: str


def paths_in(given: Iterable[Path]) -> list[Path]:
    """A folder stands for its instances. Patterns are matched here, as the shells of Windows leave them be."""
    paths: list[Path] = []
    for path in given:
        found = [path]
        if path.is_dir():
            found = [each for each in path.iterdir() if each.suffix.lower() in _SUFFIXES and each.is_file()]
        elif not path.exists() and re.search(r"[*?]", str(path)):
            found = list(map(Path, glob.glob(str(path))))
        if not found:
            raise InputError(f"{path} holds no project or instance. Check the name.")
        paths += sorted(found, key=_in_counting_order)
    return list(dict.fromkeys(paths))


def _in_counting_order(path: Path) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(12), str(path))


def read_input(path: Path) -> Input:
    """It opens the file, so that a bad one is named before hours are spent on the others."""
    vessels = sum(not call.cancelled for call in load_project(path).calls)
    data = read_bytes(path, LARGEST_JSON_BYTES)
    origin = None if is_native(data) else parse_json(data, path).get("generated")
    family = family_by_name(path.stem)
    if isinstance(origin, dict) and "family" in origin:
        recipe = (f"{key}={value}" for key, value in origin.items() if key not in ("family", "seed"))
        family = one_line(":".join([str(origin["family"]), *recipe]))
    return Input(path, family, vessels, f"sha256:{hashlib.sha256(data).hexdigest()[:16]}")


def family_by_name(stem: str) -> str:
    """The words before the first with a digit: genmb-20-1 is of genmb. Failing that, f30x3-01 is of f30x3."""
    words = re.match(r"(\D+)[-_ .]", stem)
    return words[1] if words else re.sub(r"[-_ .]?\d+$", "", stem) or stem
