from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

ESTIMATE_MARK = "~"
FIGURES = frozenset({"LOA m", "Beam m", "Draft m", "Moves", "Quantity"})


class Line(NamedTuple):
    cells: dict[str, str]  # by heading
    day: str = ""  # lines of one day stand together
    is_alert: bool = False
    visit: str = ""  # id


@dataclass(frozen=True)
class Listing:
    title: str
    all_headings: tuple[str, ...]
    lines: list[Line]
    key: str = ""  # explains its abbreviations

    @cached_property
    def headings(self) -> list[str]:
        """Without the columns that are empty, unless all are."""
        used = [name for name in self.all_headings if any(line.cells.get(name) for line in self.lines)]
        return used or list(self.all_headings)

    @property
    def rows(self) -> list[list[str]]:
        return [[line.cells.get(name, "") for name in self.headings] for line in self.lines]


def marked(text: str, is_estimate: bool) -> str:
    return ESTIMATE_MARK + text if text and is_estimate else text
