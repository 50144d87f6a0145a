"""Words beside a value, as in `ETA REC 17/03` and `10,80 EK`."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from berthplanner.files.importing.cells.contents import number_parts
from berthplanner.files.importing.cells.quantities import parse_quantity
from berthplanner.files.importing.cells.written_times import parse_stamp

_LONGEST_CELL, _MOST_WORDS = 80, 3
_WORD = re.compile(r"[^\W\d_]+")
_HALF_DAY = re.compile(r"(?i)(?<![a-z])([ap])\.?m\b")
_FORE_AND_AFT = re.compile(r"(?i)[a-z]{1,5}[.:]? ?(\d+[.,]?\d*) ?m?[ /;,]+[a-z]{1,5}[.:]? ?(\d+[.,]?\d*) ?m?")


class Labelled(NamedTuple):
    value: str
    label: str = ""


@lru_cache(maxsize=65_536)
def labelled_time(text: str) -> Labelled:
    """The whole text is the value unless it can be read only without its label."""
    if not text or parse_stamp(text):
        return Labelled(text)
    for value, label in _cuts(text):
        stamp = parse_stamp(value)
        # A bare figure after a word is more likely a berth or a week than an hour.
        if stamp and not re.fullmatch(r"\d+(?:[.,]\d+)?", value):
            half = _HALF_DAY.search(label)
            if half and stamp.minute is None:
                return Labelled(f"{value} {'00' if half[1] in 'aA' else '12'}:00", label)
            if not half:
                return Labelled(value, label)
    return Labelled(text)


@lru_cache(maxsize=16_384)
def labelled_size(text: str) -> Labelled:
    if both := _FORE_AND_AFT.fullmatch(text):
        return Labelled(f"{both[1]}/{both[2]}", " ".join(_WORD.findall(text)))
    for value, label in ((text, ""), *_cuts(text)):
        if parse_quantity(value) or all(map(parse_quantity, number_parts(value))):
            return Labelled(value, label)
    return Labelled(text)


def _cuts(text: str) -> Iterator[Labelled]:
    """The text less some words at either end, the fewest first."""
    digits = re.search(r"\d(?:.*\d)?", text, re.DOTALL) if len(text) <= _LONGEST_CELL else None
    if digits is None:
        return
    starts = [0, *(word.end() for word in _WORD.finditer(text, 0, digits.start()))][: _MOST_WORDS + 1]
    ends = [*(word.start() for word in _WORD.finditer(text, digits.end())), len(text)][::-1][
        : _MOST_WORDS + 1
    ]
    for before, after in sorted(((b, a) for b in range(len(starts)) for a in range(len(ends))), key=sum):
        value = text[starts[before] : ends[after]].strip(" \n.,:;()[]*?~≈<>/").rstrip("- ")
        head, _, tail = text.partition(value)
        if value != text:
            yield Labelled(value, " ".join(f"{head} {tail}".split()))
