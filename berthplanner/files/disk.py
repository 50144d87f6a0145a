"""Reading and writing whole files, with errors that a planner can act on."""

import json
import os
import shutil
import uuid
from pathlib import Path
from typing import Any

from berthplanner.model.errors import InputError

LARGEST_JSON_BYTES = 200_000_000


def read_bytes(path: Path, most_bytes: int) -> bytes:
    try:
        if path.stat().st_size > most_bytes:
            raise InputError(f"{path.name} is larger than the limit of {most_bytes // 10**6} MB. Split it.")
        with path.open("rb") as file:
            return file.read(most_bytes)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the name and your access.") from None


def read_json(path: Path) -> Any:
    data = read_bytes(path, LARGEST_JSON_BYTES)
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


def write_atomically(path: Path, data: bytes) -> None:
    """Whatever happens meanwhile, the file is the old one or the new one."""
    target = path.resolve()
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        try:
            with draft.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {error.strerror}. Nothing was changed; choose another place."
        ) from None
