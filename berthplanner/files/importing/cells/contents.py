"""What kind of thing a cell holds, as evidence of what its column is."""

import re
from collections import Counter
from collections.abc import Iterable
from enum import Flag, auto
from functools import lru_cache

from berthplanner.files.importing.cells.quantities import parse_quantity
from berthplanner.files.importing.cells.spelling import is_blank
from berthplanner.files.importing.cells.written_times import parse_stamp

WORD_FOR_MOVES = re.compile(r" ?(mov[a-z]*|mvs|boxes|units|cntrs?|van|[本個箱개])\.?$", re.IGNORECASE)


class Kind(Flag):
    """A cell can be of several: 1530 is a number, and perhaps a time."""

    DATE = auto()  # with or without a time
    DATE_AND_TIME = auto()
    CLOCK = auto()  # a time alone
    NUMBER = auto()
    NUMBERS = auto()  # as in `300 14.2` or `520/610/12`
    WORDS = auto()
    IMO = auto()


@lru_cache(maxsize=65_536)
def kind_of(text: str) -> Kind:
    kind = Kind(0)
    if parse_quantity(WORD_FOR_MOVES.sub("", text)):
        kind |= Kind.NUMBER
    if stamp := parse_stamp(text):
        kind |= Kind.DATE if stamp.parts else Kind.CLOCK
        if stamp.parts and stamp.minute:
            kind |= Kind.DATE_AND_TIME
    if len(parts := number_parts(text)) > 1 and all(map(parse_quantity, parts)):
        kind |= Kind.NUMBERS
    if not kind and re.search(r"[^\W\d_]", text):
        kind |= Kind.WORDS
    if (imo := imo_number(text)) and sum(int(imo[at]) * (7 - at) for at in range(6)) % 10 == int(imo[6]):
        kind |= Kind.IMO
    return kind


def number_parts(text: str) -> list[str]:
    return re.split(r" ?[/x×|+] ?| - |\s+(?=\d)", text) if len(text) < 60 else [text]


@lru_cache(maxsize=16_384)
def imo_number(text: str) -> str:
    found = re.fullmatch(r"\D{0,5}([1-9])\W?(\d{3})\W?(\d{3})(?:[.,]0+)?", text, re.ASCII)
    return "".join(found.groups()) if found else ""


class Contents:
    """A sample of one column's cells."""

    def __init__(self, texts: Iterable[str]) -> None:
        self.texts = [text for text in texts if not is_blank(text)]
        self._kinds = Counter(map(kind_of, self.texts))

    def share(self, wanted: Kind, unless: Kind | None = None) -> float:
        fitting = (
            count for kind, count in self._kinds.items() if kind & wanted and not (unless and kind & unless)
        )
        return sum(fitting) / max(1, len(self.texts))

    def holds(self, wanted: Kind, unless: Kind | None = None) -> bool:
        return self.share(wanted, unless) >= 0.5

    def allows(self, wanted: Kind) -> bool:
        """Bad cells do not hide a column whose heading is clear."""
        return not self.texts or self.share(wanted) >= 0.2
