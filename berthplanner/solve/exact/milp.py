"""Hands a model to a MILP engine in a child process, which can be ended at any moment."""

import math
import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import IO, NamedTuple

from berthplanner.model.errors import InputError
from berthplanner.solve.compiled.compiling import own_command
from berthplanner.solve.exact.formulation import Style
from berthplanner.solve.exact.linear import Answer, Listing, Model
from berthplanner.solve.exact.stopping import Stopped

STYLE = Style(has_pools=False, most_terms=3_000_000, most_step_terms=400_000)
CUTS_STYLE = replace(STYLE, cuts_sequences=True)
_PATIENCE_LOOKS = 100  # a run that is no longer wanted gets a second to end, as a new process takes as long
_SECONDS_AN_EFFORT = 6  # about what one of CP-SAT's deterministic seconds takes, with the model's reading


class Request(NamedTuple):
    listing: Listing
    ceiling: float
    engine: str
    seconds: float | None
    threads: int
    seed: int
    folder: str  # for the engine's files


class Reply(NamedTuple):
    answer: Answer
    is_last: bool = False
    failure: str = ""


class Milp:
    """Close it after use."""

    def __init__(self, engine: str, threads: int, seed: int) -> None:
        self._engine, self._threads, self._seed = engine, threads, seed
        self._lock = threading.Lock()
        self._child: _Child | None = _Child()  # it loads its libraries while the search runs

    def solve(self, model: Model, effort_s: float, watch: Callable[[Answer], object]) -> Answer:
        return self.solve_within(model, effort_s * _SECONDS_AN_EFFORT, watch)

    def solve_within(self, model: Model, seconds: float, watch: Callable[[Answer], object]) -> Answer:
        child = self._child
        if child is None:
            raise Stopped
        child.send(
            Request(
                model.listing,
                model.ceiling,
                self._engine,
                None if seconds == math.inf else seconds,
                self._threads,
                self._seed,
                child.folder.name,
            )
        )
        patience = _PATIENCE_LOOKS
        while patience:
            patience -= model.stop_check.is_over()
            try:
                reply = child.replies.get(timeout=0.01)
            except queue.Empty:
                continue
            if reply.failure and self._child is child:
                raise InputError(
                    f"The engine {self._engine} failed: {reply.failure}. Choose another, or cpsat."
                )
            if reply.is_last:
                return reply.answer
            watch(reply.answer)
        with self._lock:
            if self._child is child:
                child.end()
                self._child = _Child()
        return Answer(False)

    def close(self) -> None:
        with self._lock:
            child, self._child = self._child, None
            if child:
                child.end()


class _Child:
    def __init__(self) -> None:
        self.folder = tempfile.TemporaryDirectory(prefix="berthplanner-milp-", ignore_cleanup_errors=True)
        self.replies: queue.SimpleQueue[Reply] = queue.SimpleQueue()
        # In a session of its own it is spared Ctrl-C, and can be ended together with an engine's program.
        self._process = subprocess.Popen(
            own_command("milp-engine"),
            cwd=Path(__file__).parents[3],  # `python -m` would import modules from the user's folder
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        threading.Thread(target=self._listen, args=(self._process.stdout,), name="milp", daemon=True).start()

    def _listen(self, stream: IO[bytes]) -> None:
        with stream, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                self.replies.put(pickle.load(stream))
        self.replies.put(Reply(Answer(False), True, "it ended without an answer, perhaps for lack of memory"))

    def send(self, request: Request) -> None:
        assert self._process.stdin
        with suppress(OSError, ValueError):  # if it has ended, its last reply says so
            pickle.dump(request, self._process.stdin)
            self._process.stdin.flush()

    def end(self) -> None:
        process = self._process
        with suppress(OSError):
            if sys.platform == "win32":
                command = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
                subprocess.run(
                    command, capture_output=True, creationflags=subprocess.CREATE_NO_WINDOW, check=False
                )
            else:
                os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.wait()
        assert process.stdin
        with suppress(OSError):
            process.stdin.close()
        self.folder.cleanup()
