"""How much one thread may still do, counted in seconds or, for a repeatable run, in iterations."""

import time

from berthplanner.solve.solver import Run

_FIRST_GUESS_PER_SECOND = 50_000.0


class Effort:
    def __init__(self, run: Run, iterations: int | None) -> None:
        self._run, self._iterations = run, iterations
        self.done = 0
        self._began = time.monotonic()

    @property
    def per_second(self) -> float:
        seconds = time.monotonic() - self._began
        return self.done / seconds if seconds > 0.005 and self.done else _FIRST_GUESS_PER_SECOND

    @property
    def left(self) -> float:
        """Iterations; an estimate where the limit is a time."""
        if self._run.is_over:
            return 0
        if self._iterations is None:
            return self._run.seconds_left * self.per_second
        return self._iterations - self.done
