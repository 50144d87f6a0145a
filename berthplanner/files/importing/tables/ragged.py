"""Mends rows in which an unquoted separator has pushed the later cells to the right."""

import re
from collections import Counter
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise

from berthplanner.files.importing.cells.contents import Kind, kind_of
from berthplanner.files.importing.cells.written_times import parse_stamp
from berthplanner.files.importing.formats.sheets import Row, spread
from berthplanner.files.importing.schedules.roles import TIME_ROLES, Role

_PLAIN_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{2,4}( \d\d?:\d\d)?$")
_MOST_JOINS = 3


class Mender:
    """Judges a way of lining up a row's cells by how well each then resembles the rest of its column."""

    def __init__(self, rows: list[Row], roles: tuple[Role, ...], separator: str) -> None:
        self._width, self._separator = len(roles), separator or ","
        self._last_used = max(at for at, role in enumerate(roles) if role is not Role.IGNORED)
        self._times = [at for at, role in enumerate(roles) if role in TIME_ROLES]
        sample = spread(rows)
        sample = [row for row in sample if not self.overflows(row.cells)] or sample
        columns = [[row.cell(at) for row in sample] for at in range(min(self._width, self._last_used + 8))]
        self._seen = [Counter(column) for column in columns]
        # Neighbours that keep coming together in rows that are too long, and in no others, are one text.
        pairs = [
            Counter(
                pair
                for row in sample
                if (len(row.cells) > self._width) == is_long
                for pair in enumerate(pairwise(row.cells))
            )
            for is_long in (False, True)
        ]
        self._split = {pair for pair, count in pairs[1].items() if count > 3 and pair not in pairs[0]}
        self._sample_size = max(1, len(sample))
        self._dates = [at for at in self._times if sum(map(_is_date, columns[at])) * 2 > len(sample)]

    @cached_property
    def _shapes(self) -> list[Counter[str]]:
        return [Counter(map(_shape, column.elements())) for column in self._seen]

    def overflows(self, cells: list[str]) -> bool:
        return len(cells) > self._width and any(cells[self._width :])

    def mended(self, row: Row) -> tuple[Row, str] | None:
        """The row and the text that was joined, if a join makes a misfit fit."""
        cells, joined = row.cells, ""
        for _ in range(_MOST_JOINS):
            if not (self.overflows(cells) or self._has_pushed_date(cells)):
                break
            at = self._best_join(cells)
            if at is None:
                break
            joined = self._joined(cells[at], cells[at + 1])
            cells = [*cells[:at], joined, *cells[at + 2 :]]
        return (Row(row.number, cells), joined) if joined and not self._has_pushed_date(cells) else None

    def is_in_line(self, cells: list[str]) -> bool:
        """Whether the cells that are read stand where they should, whatever comes after them."""
        after = range(self._last_used + 1, len(self._seen))
        return bool(after) and self._best_join(cells) is None

    def _has_pushed_date(self, cells: list[str]) -> bool:
        for at in self._dates:
            if at < len(cells) and _PLAIN_DATE.match(cells[at]):  # spares most cells the parser
                continue
            is_amiss = at < len(cells) and cells[at] and not _is_date(cells[at])
            if is_amiss and any(map(_is_date, cells[at + 1 : at + 1 + _MOST_JOINS])):
                return True
        return False

    def _best_join(self, cells: list[str]) -> int | None:
        count = len(self._seen)
        cells = cells + [""] * (count + _MOST_JOINS + 1 - len(cells))
        before = [0.0, *accumulate(self._fit(at, cells[at]) for at in range(count))]
        best_fit, best = before[-1] + 0.2, None
        for shift in range(1, _MOST_JOINS + 1):
            after = [
                *accumulate((self._fit(at, cells[at + shift]) for at in reversed(range(count))), initial=0.0)
            ][::-1]
            for at in range(count):
                if cells[at] and cells[at + 1]:
                    fit = before[at] + self._fit(at, self._joined(cells[at], cells[at + 1])) + after[at + 1]
                    fit += (at, (cells[at], cells[at + 1])) in self._split
                    if (
                        fit - 0.3 * (shift - 1) > best_fit - 1e-9
                    ):  # of equal joins the last, which moves least
                        best_fit, best = fit, at
        return best if best is not None and best <= self._last_used else None

    def _fit(self, at: int, text: str) -> float:
        return (self._shapes[at][_shape(text)] / self._sample_size) ** 0.5 + 0.5 * (self._seen[at][text] > 3)

    def _joined(self, first: str, second: str) -> str:
        is_number = first[-1].isdigit() and second[0].isdigit()
        return f"{first}{self._separator}{'' if is_number else ' '}{second}"


def _is_date(text: str) -> bool:
    stamp = parse_stamp(text)
    return bool(stamp and stamp.parts)


@lru_cache(maxsize=65_536)
def _shape(text: str) -> str:
    kind = kind_of(text)
    if Kind.NUMBER in kind:
        return f"number of {len(re.split('[.,]', text)[0])} digits"
    if Kind.WORDS in kind:
        return "code" if any(map(str.isdigit, text)) else "words"
    return str(kind) if text else ""
