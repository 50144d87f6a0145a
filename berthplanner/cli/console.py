"""Standard output and error, made safe for any name, any console, a pipe, and no console at all."""

import errno
import io
import os
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from berthplanner.model.words import one_line

_CONTROL_CODE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]|\r(?!\n)")
_ERROR_ICON = 0x10


class _Stream:
    """Spells out control codes, so that a name cannot steer the terminal.

    When the reader of a pipe has seen enough, the command carries on in silence: it may have a file to save.
    """

    def __init__(self, stream: TextIO) -> None:
        self.stream = stream
        self._status_width = 0

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stream, name)

    def write(self, text: str) -> int:
        with self._while_read():
            self.stream.write(_spelled_out(text))
        return len(text)

    def flush(self) -> None:
        with self._while_read():
            self.stream.flush()

    def show_status(self, text: str) -> None:
        line = _spelled_out(one_line(text))[: shutil.get_terminal_size().columns - 1]
        if line or self._status_width:
            # Spaces rub out the last one, as Windows' classic console prints an escape code as it stands.
            self.stream.write(f"\r{line.ljust(self._status_width)}\r")
            self.stream.flush()
        self._status_width = len(line)

    @contextmanager
    def _while_read(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is Windows' word for it
                raise
            os.dup2(os.open(os.devnull, os.O_WRONLY), self.stream.fileno())


class _Unseen(io.StringIO):
    """Stands in for a stream of the windowed program on Windows, which has none."""


@contextmanager
def guarded_streams() -> Iterator[None]:
    before = sys.stdout, sys.stderr
    guarded: list[Any] = [_Unseen() if stream is None else _Stream(_encoded(stream)) for stream in before]
    sys.stdout, sys.stderr = guarded
    try:
        yield
    finally:
        sys.stdout, sys.stderr = before
        for stream in guarded:
            stream.flush()


def show_status(text: str) -> None:
    """One line that the next replaces, on a terminal only. An empty one clears it."""
    if isinstance(sys.stderr, _Stream) and sys.stderr.isatty():
        sys.stderr.show_status(text)


def complain(message: str) -> None:
    if isinstance(sys.stderr, _Unseen) and sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, message, "Berth Planner", _ERROR_ICON)
    else:
        print(f"berthplanner: {message}", file=sys.stderr, flush=True)


def _encoded(stream: TextIO) -> TextIO:
    """Windows would give a pipe or a file its old code page, which lacks most of the world's letters."""
    if isinstance(stream, io.TextIOWrapper):
        is_chosen = stream.isatty() or os.environ.get("PYTHONIOENCODING")
        stream.reconfigure(encoding=None if is_chosen else "utf-8", errors="backslashreplace")
    return stream


def _spelled_out(text: str) -> str:
    """As JSON does it, so that JSON output keeps its meaning."""
    return _CONTROL_CODE.sub(lambda code: f"\\u{ord(code[0]):04x}", text)
