"""What a running solver has reported. Its threads write here, and the window looks when it has time."""

import threading
import time
from dataclasses import replace

from berthplanner.solve.solver import Progress

Point = tuple[float, float | None, float | None]  # seconds, cost and bound
_POINTS_A_SECOND = 20


class Trace:
    def __init__(self) -> None:
        self.latest = Progress()
        self.began = time.monotonic()
        self._points: dict[int, Point] = {}
        self._guard = threading.Lock()

    def record(self, update: Progress) -> None:
        """What an update leaves out stays as it was."""
        with self._guard:
            was, self.began = self.latest, time.monotonic() - update.seconds
            self.latest = now = replace(
                update,
                cost=was.cost if update.cost is None else update.cost,
                bound=was.bound if update.bound is None else update.bound,
                plan=update.plan or was.plan,
            )
            if (now.cost, now.bound) != (was.cost, was.bound):
                self._points[int(now.seconds * _POINTS_A_SECOND)] = (now.seconds, now.cost, now.bound)

    def points(self) -> list[Point]:
        with self._guard:
            return sorted(self._points.values(), key=lambda point: point[0])
