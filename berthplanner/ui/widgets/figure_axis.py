from collections.abc import Callable

import pyqtgraph as pg


def _in_full(value: float) -> str:
    return f"{round(value, 6):,.10g}"


class FigureAxis(pg.AxisItem):
    """Shows values as they are. Under a label, pyqtgraph's own axis would show 0.7 as 700."""

    def __init__(self, side: str, words: Callable[[float], str] = _in_full, **options: int) -> None:
        super().__init__(side, **options)
        self._words = words
        self.enableAutoSIPrefix(False)

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [self._words(value) for value in values]
