"""Numbers with decimal commas or points, thousands marks and units."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from berthplanner.files.importing.cells.spelling import plain
from berthplanner.files.importing.schedules.vocabulary import UNIT_WORDS

METRES_IN = {"m": 1.0, "ft": 0.3048, "cm": 0.01, "dm": 0.1, "mm": 0.001}
UNIT_NAMES = {"m": "metres", "ft": "feet", "cm": "centimetres", "dm": "decimetres", "mm": "millimetres"}
_UNITS = {word: unit for unit, words in UNIT_WORDS.items() for word in plain(words).split()}
_NUMBER = re.compile(r"([-+]?) ?(\d[\d.,' ]*?|[.,]\d+)(e[-+]?\d{1,2})? ?([^\W\d_]*)\.?")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,](\d+))?")
_FEET_AND_INCHES = re.compile(r"(\d+(?:\.\d+)?) ?(?:'|ft) ?-? ?(?:(\d{1,2}(?:\.\d+)?) ?(?:\"|''|in)?)?")


class Quantity(NamedTuple):
    value: float
    unit: str = ""


@lru_cache(maxsize=65_536)
def parse_quantity(text: str, decimal_marks: str = ".,") -> Quantity | None:
    """`decimal_marks` settles only 1,234 and 1.234, which can be read both ways."""
    if len(text) > 40:
        return None
    text = plain(text).lstrip("'")
    if text.isdecimal():
        return Quantity(float(text))
    if imperial := _FEET_AND_INCHES.fullmatch(text):
        return Quantity(float(imperial[1]) + float(imperial[2] or 0) / 12, "ft")
    found = _NUMBER.fullmatch(re.sub(r"^(\d+)m(\d\d)$", r"\1.\2m", text))
    if not found or (found[4] and found[4] not in _UNITS):
        return None
    digits = found[2]
    grouped = None if found[3] else _GROUPED.fullmatch(digits)
    if grouped and not (grouped[1] in decimal_marks and digits.count(grouped[1]) == 1 and not grouped[2]):
        digits = digits.replace(grouped[1], "")
    try:
        return Quantity(
            float(found[1] + digits.replace(",", ".") + (found[3] or "")), _UNITS.get(found[4], "")
        )
    except ValueError:
        return None


def decimal_marks_of(texts: Iterable[str]) -> str:
    """The marks that a column's other numbers show to be decimal; a point unless they show otherwise."""
    filled = [text for text in texts if text]
    joined = "\n".join(filled)
    marks = "".join(set(re.findall(r"\d([.,])(?:\d{1,2}|\d{4,})(?![\d.,])", joined)))
    always_three = len(filled) > 1 and len(re.findall(r"\d\d,\d{3}\b", joined)) == len(filled)
    return marks or ("," if always_three else ".")


def heading_unit(heading: str) -> str | None:
    text = re.sub(
        r"(?<=lunghezza) ft|\b(dd|hh|yy+)\W?mm|mm\W?(dd|yy+)|\b[ap]\.m\b",
        "",
        plain(re.sub("(?<=[a-z])(?=[A-Z])", " ", heading)),
    )
    return next((_UNITS[word] for word in re.findall(r"[a-z]+|[^\W\d_a-z]+", text) if word in _UNITS), None)


def prose_unit(text: str) -> str | None:
    """The unit that a title names for the table, as opposed to that of a figure which it quotes."""
    text = plain(text)
    long_words = "|".join(
        word for word in _UNITS if word.isascii() and word not in ("m", "mm", "dm", "fot", "metro")
    )
    labelled = r"(?:\bunit|\bunida|einheit|eenheid|单位|単位|단위)[^\n:=]{0,12}?[\W_]+([^\W\d_]+)"
    for pattern in (
        labelled,
        rf"(?<![\da-z])(?<!\d )({long_words})(?![a-z])",
        r"(?:[(\[]|\b[ie][nm] )(\w+)\b",
    ):
        for word in re.findall(pattern, text):
            if word in _UNITS:
                return _UNITS[word]
    return None
