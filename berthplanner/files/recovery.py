"""Copies of unsaved work, one for each open window, from which it is recovered after a crash."""

import json
import threading
import uuid
from contextlib import suppress
from pathlib import Path

from berthplanner.files.disk import read_json, write_atomically
from berthplanner.files.project_file import SUFFIX, project_bytes
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project


class RecoveryCopy:
    """An ordinary project file, and beside it a note of where it came from."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._note = path.with_suffix(".json")
        self._guard = threading.Lock()
        self._latest_turn = 0

    @classmethod
    def fresh(cls, folder: Path) -> "RecoveryCopy":
        with suppress(OSError):  # the first write reports it
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        return cls(folder / f"{uuid.uuid4().hex}{SUFFIX}")

    def next_turn(self) -> int:
        """Writes run on other threads. One whose turn has passed writes nothing."""
        self._latest_turn += 1
        return self._latest_turn

    def write(self, project: Project, title: str, origin: Path | None, turn: int) -> None:
        data = project_bytes(project)
        note = json.dumps({"title": title, "origin": origin and str(origin)}).encode()
        with self._guard:
            if turn == self._latest_turn:
                write_atomically(self._note, note)
                write_atomically(self.path, data)

    def discard(self) -> None:
        self.next_turn()
        with self._guard:
            for path in (self.path, self._note):
                with suppress(OSError):
                    path.unlink()

    def source(self) -> tuple[str, Path | None]:
        """The project's title, and its file if it had one."""
        try:
            note = read_json(self._note)
            return str(note["title"]), Path(note["origin"]) if note["origin"] else None
        except (InputError, KeyError, TypeError):
            return "Untitled", None


def recovery_copies(folder: Path) -> list[RecoveryCopy]:
    """The newest first."""
    dated = []
    for path in folder.glob(f"*{SUFFIX}"):
        with suppress(OSError):
            dated.append((path.stat().st_mtime, path))
    return [RecoveryCopy(path) for _, path in sorted(dated, reverse=True)]
