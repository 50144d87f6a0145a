"""The mark beside a project that says who has it open, for colleagues who share a drive.

The holder renews it. One that is not renewed expires, as its computer may have crashed or gone to sleep.
"""

import getpass
import json
import os
import socket
import sys
import threading
import time
import uuid
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from datetime import datetime
from pathlib import Path

from berthplanner.files.disk import of_any_length
from berthplanner.model.words import one_line

RENEWAL_SECONDS = 60
LIFE_SECONDS = 30 * 60  # long enough for computers whose clocks disagree
_LARGEST_BYTES = 2000


@dataclass(frozen=True)
class Holder:
    since: float
    user: str = ""
    computer: str = ""
    process: int = 0
    token: str = ""  # tells two windows of one process apart

    def __str__(self) -> str:
        """As in `mkim on PLANNING-2, since 06:10`."""
        since = datetime.fromtimestamp(self.since)
        day = "" if since.date() == datetime.now().date() else f"{since:%a} {since.day} {since:%b}, "
        who = f"{self.user} on {self.computer}" if self.user else "another Berth Planner"
        if (self.user, self.computer) == (_user(), socket.gethostname()):
            who = "you in another window"
        return f"{one_line(who)}, since {day}{since:%H:%M}"


def lock_path(project: Path) -> Path:
    real = Path(os.path.realpath(project))
    return real.parent / f".{real.name}.lock"


def holder_of(project: Path) -> Holder | None:
    """Nobody, if the mark has expired or its process on this computer has ended."""
    try:
        with of_any_length(lock_path(project)).open("rb") as mark:
            renewed, data = os.fstat(mark.fileno()).st_mtime, mark.read(_LARGEST_BYTES)
    except OSError:
        return None
    holder = _parsed(data) or Holder(renewed)
    has_ended = holder.computer == socket.gethostname() and not _is_running(holder.process)
    return None if has_ended or time.time() - renewed > LIFE_SECONDS else holder


class ProjectLock:
    """One window's claim on one file. A folder that takes no mark is no obstacle."""

    def __init__(self, project: Path) -> None:
        self.project, self.path = project, lock_path(project)
        self._file = of_any_length(self.path)
        self._me = Holder(time.time(), _user(), socket.gethostname(), os.getpid(), uuid.uuid4().hex)
        self._guard = threading.Lock()  # it is renewed from another thread
        self._is_wanted = False

    def rival(self) -> Holder | None:
        holder = holder_of(self.project)
        return None if holder and holder.token == self._me.token else holder

    def claim(self) -> Holder | None:
        """Returns whoever has it instead."""
        self._is_wanted = True
        return self.renew()

    def renew(self) -> Holder | None:
        """Returns whoever has taken it over. When they let go, it is claimed again."""
        with self._guard:
            if not self._is_wanted:
                return None
            holder = holder_of(self.project)
            if holder is None:
                self._mark()
            elif holder.token == self._me.token:
                with suppress(OSError):
                    os.utime(self._file)
            return self.rival()

    def take_over(self) -> None:
        with self._guard:
            self._is_wanted = True
            self._mark()

    def release(self) -> None:
        with self._guard, suppress(OSError):
            was_wanted, self._is_wanted = self._is_wanted, False
            if was_wanted and not self.rival():
                self._file.unlink()

    def _mark(self) -> None:
        self._me = replace(self._me, since=time.time())
        with suppress(OSError):
            if os.path.lexists(self._file):  # a colleague's may be removed, though not written to
                self._file.unlink()
            with self._file.open("x", encoding="utf-8") as mark:
                json.dump(asdict(self._me), mark)
            self._file.chmod(0o644)


def _parsed(data: bytes) -> Holder | None:
    try:
        holder = Holder(**json.loads(data))
        str(holder)  # its time can be shown
        return holder if type(holder.process) is int and 0 < holder.process < 2**31 else None
    except (ValueError, TypeError, OverflowError, OSError, RecursionError):
        return None


def _user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return "somebody"


def _is_running(process: int) -> bool:
    """Another user's process may not be asked, and counts as running."""
    if sys.platform == "win32":
        import _winapi

        try:
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process)
        except OSError as error:
            return isinstance(error, PermissionError)
        try:
            return _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_TIMEOUT
        finally:
            _winapi.CloseHandle(handle)
    try:
        os.kill(process, 0)
    except OSError as error:
        return isinstance(error, PermissionError)
    return True
