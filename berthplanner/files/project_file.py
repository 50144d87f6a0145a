"""Loads and saves projects, and names the files that go with one."""

import hashlib
import logging
import os
from dataclasses import dataclass
from pathlib import Path

from berthplanner.files.disk import (
    LARGEST_JSON_BYTES,
    has_too_many_records,
    parse_json,
    read_bytes,
    write_atomically,
)
from berthplanner.files.instances.converting import is_instance, project_from_instance
from berthplanner.files.instances.native import is_native, native_instance
from berthplanner.files.locks import holder_of
from berthplanner.files.project_format import project_from_json, project_text
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.validation import require_sound

SUFFIX = ".berth"


@dataclass(frozen=True)
class Fingerprint:
    """What a file held when it was read or written. Its date would miss quick or restored changes."""

    path: Path
    digest: bytes

    @classmethod
    def of(cls, path: Path, data: bytes) -> "Fingerprint":
        return cls(path, hashlib.sha256(data).digest())

    def is_outdated(self) -> bool:
        """A file that is gone or unreadable is not: saving says what can be done about those."""
        try:
            return self != Fingerprint.of(self.path, read_bytes(self.path, LARGEST_JSON_BYTES))
        except InputError:
            return False


def load_project(path: str | os.PathLike[str]) -> Project:
    """Read a project, or a benchmark instance as a project."""
    return read_project(Path(path))[0]


def save_project(project: Project, path: str | os.PathLike[str]) -> None:
    """Write it atomically, and keep the previous save beside it as `NAME.berth.bak`."""
    write_project(project, Path(path))
    if holder := holder_of(Path(path)):
        logging.getLogger(__name__).warning(
            "%s is open in a window, which will offer to reload it (%s).", path, holder
        )


def read_project(path: Path) -> tuple[Project, Fingerprint | None]:
    """A benchmark instance has no fingerprint, as it is never written back."""
    data = read_bytes(path, LARGEST_JSON_BYTES)
    is_text = is_native(data)
    content = None if is_text else parse_json(data, path)
    try:
        if is_text:
            content = native_instance(data, path.name)
        if content is not None and is_instance(content):
            return project_from_instance(content), None
        return project_from_json(content), Fingerprint.of(path, data)
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


def write_project(project: Project, path: Path) -> Fingerprint:
    require_sound(project)
    data = project_bytes(project)
    if len(data) > LARGEST_JSON_BYTES or has_too_many_records(data):
        raise InputError("The project is too large to be opened again. Remove scenarios or old calls first.")
    write_atomically(path, data, backup_path(path))
    return Fingerprint.of(path, data)


def project_bytes(project: Project) -> bytes:
    """Half a surrogate pair, which UTF-8 cannot hold, becomes its JSON escape."""
    return project_text(project).encode(errors="backslashreplace")


def backup_path(path: Path) -> Path:
    return path.parent / f"{path.name}.bak"
