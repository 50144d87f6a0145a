"""Reading and writing whole files, with errors that a planner can act on."""

import errno
import filecmp
import json
import logging
import os
import shutil
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from berthplanner.model.errors import InputError

LARGEST_JSON_BYTES = 200_000_000
_DRAFT_NAME = ".berthplanner-{}.tmp"
_DRAFT_LIFE_SECONDS = 3600


def read_bytes(path: Path, most_bytes: int) -> bytes:
    try:
        size = path.stat().st_size
        if size > most_bytes:
            raise InputError(f"{path.name} is larger than the limit of {most_bytes // 10**6} MB. Split it.")
        with path.open("rb") as file:
            return file.read() if size else file.read(most_bytes)  # a pipe has no size, and may not end
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the name and your access.") from None


def read_json(path: Path) -> Any:
    return parse_json(read_bytes(path, LARGEST_JSON_BYTES), path)


def parse_json(data: bytes, path: Path) -> Any:
    if not data.strip():
        raise InputError(f"{path.name} is empty. Choose another file, or its backup.")
    try:
        return json.loads(data)
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise InputError(
            f"{path.name}, {where}: not valid JSON ({error.msg}). Mend it, or open its backup."
        ) from None
    except RecursionError:
        raise InputError(f"{path.name} is nested too deeply to be a project. Choose another file.") from None
    except ValueError:
        raise InputError(f"{path.name} is not a JSON text file. Choose a .berth file.") from None


def write_atomically(path: Path, data: bytes, backup: Path | None = None) -> None:
    """Whatever happens meanwhile, the file is the old one or the new one. `backup` gets the old one."""
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a pipe or a device cannot be replaced, and a folder says so
            return
        target = Path(os.path.realpath(path))
        # Replacing needs only the folder's permission, so the file's own has to be asked for.
        if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
            raise PermissionError(errno.EACCES, "the file is read-only")
        _remove_old_drafts(target.parent)
        with _draft_beside(target) as draft:
            with draft.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                with suppress(PermissionError):  # some network drives have no modes
                    shutil.copymode(target, draft)
                if backup and not filecmp.cmp(target, draft, shallow=False):
                    _back_up(target, backup)
            os.replace(draft, target)
    except OSError as error:
        is_full = error.errno in (errno.ENOSPC, errno.EDQUOT)
        fix = "free some space or choose another disk" if is_full else "choose another name or place"
        raise InputError(f"Cannot write {path}: {error.strerror}. Nothing was changed; {fix}.") from None


@contextmanager
def _draft_beside(target: Path) -> Iterator[Path]:
    draft = target.with_name(_DRAFT_NAME.format(uuid.uuid4().hex))
    try:
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


def _back_up(source: Path, backup: Path) -> None:
    """A backup that fails must not cost the save itself."""
    try:
        with _draft_beside(backup) as draft:
            try:
                os.link(source, draft)  # needs no room on the disk
            except OSError:
                shutil.copy(source, draft)
            os.replace(draft, backup)
    except OSError as error:
        logging.getLogger(__name__).warning("Cannot keep the backup %s: %s.", backup, error.strerror)


def _remove_old_drafts(folder: Path) -> None:
    """A process that was killed while saving leaves its draft behind."""
    with suppress(OSError):
        for draft in folder.glob(_DRAFT_NAME.format("*")):
            if time.time() - draft.stat().st_mtime > _DRAFT_LIFE_SECONDS:
                draft.unlink()
