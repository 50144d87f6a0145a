"""Reading and writing whole files, with errors that a planner can act on."""

import errno
import json
import logging
import os
import shutil
import sys
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from berthplanner.files.access import copy_access
from berthplanner.model.errors import InputError

LARGEST_JSON_BYTES = 200_000_000
MOST_JSON_RECORDS = 4_000_000  # and lists; each takes memory, however short it is in the file
_DRAFT_NAME = ".berthplanner-{}.tmp"
_DRAFT_LIFE_SECONDS = 3600
_HELD_WAITS_SECONDS = (0.05, 0.1, 0.2, 0.4, 0.75)  # a virus scanner or an indexer soon lets go
_SHARING_ERRORS = (5, 32, 33)  # Windows' codes for a file that another program has open
_SAFE_PATH_LENGTH = 200


def of_any_length(path: Path) -> Path:
    """Windows refuses a path of over 260 characters, unless it is written in this form."""
    full = os.path.abspath(path)
    if sys.platform != "win32" or len(full) < _SAFE_PATH_LENGTH or "?" in full:
        return path
    return Path("\\\\?\\UNC" + full[1:] if full.startswith("\\\\") else "\\\\?\\" + full)


def read_bytes(path: Path, most_bytes: int) -> bytes:
    try:
        size = of_any_length(path).stat().st_size
        if size > most_bytes:
            raise InputError(f"{path.name} is larger than the limit of {most_bytes // 10**6} MB. Split it.")
        with of_any_length(path).open("rb") as file:
            return file.read() if size else file.read(most_bytes)  # a pipe has no size, and may not end
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the name and your access.") from None


def read_json(path: Path) -> Any:
    return parse_json(read_bytes(path, LARGEST_JSON_BYTES), path)


def has_too_many_records(data: bytes) -> bool:
    return data.count(b"{") + data.count(b"[") > MOST_JSON_RECORDS


def parse_json(data: bytes, path: Path) -> Any:
    if not data.strip():
        raise InputError(f"{path.name} is empty. Choose another file, or its backup.")
    if has_too_many_records(data):
        raise InputError(f"{path.name} has more than the limit of {MOST_JSON_RECORDS:,} records. Split it.")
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
        target = of_any_length(path)
        if target.is_symlink():
            target = of_any_length(Path(os.path.realpath(path)))
        # Replacing needs only the folder's permission, so the file's own has to be asked for.
        if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
            raise PermissionError(errno.EACCES, "the file is read-only")
        _remove_old_drafts(target.parent)
        backup = backup and of_any_length(backup)
        with _draft_beside(target) as draft, _draft_beside(backup or target) as previous:
            with draft.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                copy_access(target, draft)
                if backup:
                    _for_backup(backup, lambda: _set_aside(target, previous, data))
            _replace(draft, target)
            if backup and previous.exists():
                _for_backup(backup, lambda: _replace(previous, backup))
    except OSError as error:
        if _is_held(error):
            raise InputError(
                f"Cannot write {path}: another program has it open, such as Excel or a PDF reader. "
                "Nothing was changed; close it there and try again."
            ) from None
        is_full = error.errno in (errno.ENOSPC, errno.EDQUOT)
        fix = "free some space or choose another disk" if is_full else "choose another name or place"
        raise InputError(f"Cannot write {path}: {error.strerror}. Nothing was changed; {fix}.") from None


def _replace(source: Path, target: Path) -> None:
    for seconds in _HELD_WAITS_SECONDS:
        try:
            os.replace(source, target)
            return
        except OSError as error:
            if not _is_held(error):
                raise
        time.sleep(seconds)
    os.replace(source, target)


def _is_held(error: OSError) -> bool:
    """Only a rename has a second file name. Elsewhere these codes mean a lack of permission."""
    return error.errno == errno.EBUSY or bool(
        error.filename2 and getattr(error, "winerror", 0) in _SHARING_ERRORS
    )


@contextmanager
def _draft_beside(target: Path) -> Iterator[Path]:
    draft = target.with_name(_DRAFT_NAME.format(uuid.uuid4().hex[:12]))
    try:
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


def _for_backup(backup: Path, step: Callable[[], None]) -> None:
    """A backup that fails must not cost the save itself."""
    try:
        step()
    except OSError as error:
        logging.getLogger(__name__).warning("Cannot keep the backup %s: %s.", backup, error.strerror)


def _set_aside(source: Path, copy: Path, unless_it_holds: bytes) -> None:
    if source.stat().st_size == len(unless_it_holds) and source.read_bytes() == unless_it_holds:
        return
    # A link needs no room on the disk, but on Windows one to a file that is open could not be removed.
    if sys.platform != "win32":
        with suppress(OSError):
            os.link(source, copy)
            return
    try:
        shutil.copyfile(source, copy)
    except OSError:
        copy.unlink(missing_ok=True)
        raise
    copy_access(source, copy)


def _remove_old_drafts(folder: Path) -> None:
    """A process that was killed while saving leaves its draft behind."""
    with suppress(OSError):
        for draft in folder.glob(_DRAFT_NAME.format("*")):
            if time.time() - draft.stat().st_mtime > _DRAFT_LIFE_SECONDS:
                draft.unlink()
