"""Lets long work in Python be stopped at once, and share the interpreter lock meanwhile."""

import math
import time
from collections.abc import Callable

_LONGEST_TURN_S = 0.001


class Stopped(Exception):
    """The work is no longer wanted."""


class TooLarge(Exception):
    """The model would not fit in reasonable memory."""


class StopCheck:
    def __init__(self, is_over: Callable[[], bool] = lambda: False) -> None:
        self.is_over = is_over
        self._turn_ends = -math.inf

    def check(self) -> None:
        """Call it often: it costs next to nothing."""
        if time.perf_counter() > self._turn_ends:
            if self.is_over():
                raise Stopped
            # Otherwise the search and the window would wait 5 ms each time that they need the lock.
            time.sleep(1e-5)
            self._turn_ends = time.perf_counter() + _LONGEST_TURN_S
