"""Which way a vessel goes, from the words that lists of movements use."""

import re
from enum import StrEnum
from functools import lru_cache

from berthplanner.files.importing.schedules.lexicon import Lexicon
from berthplanner.files.importing.schedules.vocabulary import MOVEMENT_WORDS


class Movement(StrEnum):
    ARRIVAL = "arrival"
    ANCHORING = "anchoring"
    BERTHING = "berthing"
    SHIFT = "shift"
    UNBERTHING = "unberthing"
    DEPARTURE = "departure"


LEAVING = (Movement.UNBERTHING, Movement.DEPARTURE)
_LEXICON = Lexicon(MOVEMENT_WORDS, compounding={"": ""})
_ABBREVIATION = re.compile(r"(?i)(?<![a-z])([ea])t([abdsu])(?![a-z])")
_MOVEMENTS = {"a": Movement.ARRIVAL, "b": Movement.BERTHING, "u": Movement.UNBERTHING}
_LETTERS = {"a": Movement.ARRIVAL, "d": Movement.DEPARTURE}


@lru_cache(maxsize=4096)
def movement_of(text: str, other_words: int = 1) -> Movement | None:
    """None for a text that names both ways, as "Arrivals and departures" does."""
    sense = _LEXICON.sense(text)
    said = sense.ideas
    comes, goes = said & {"arrival", "berthing"}, said & {"departure", "unberthing"}
    if sense.strange_words > other_words:
        return None
    if "shift" in said or {"berthing", "unberthing"} <= said:
        return None if said & {"arrival", "departure"} else Movement.SHIFT
    if comes and goes:
        return Movement.DEPARTURE if comes == {"berthing"} else None  # "Departure from berth"
    if goes:
        return Movement.DEPARTURE if "departure" in said else Movement.UNBERTHING
    if "berthing" in said:
        return Movement.BERTHING
    return Movement.ANCHORING if "roads" in said else Movement.ARRIVAL if comes else None


def movement_in_cell(text: str) -> Movement | None:
    """In a column of movements, where an initial is enough."""
    return _LETTERS.get(text.lower()) or movement_of(text, 2)


@lru_cache(maxsize=4096)
def open_water(place: str) -> str:
    """ "sea" or "roads" for such a place, and nothing for a berth."""
    said = _LEXICON.sense(place).ideas
    return next((each for each in ("roads", "sea") if each in said), "")


def labelled_movement(text: str) -> tuple[Movement | None, bool]:
    """By a label such as the `ETS` of `21:00 ETS`, and whether that says it has happened."""
    found = _ABBREVIATION.search(text)
    return (
        (_MOVEMENTS.get(found[2].lower(), Movement.DEPARTURE), found[1] in "aA") if found else (None, False)
    )


def movement_between(origin: str, destination: str) -> Movement | None:
    if not origin or not destination:
        return None
    start, end = open_water(origin), open_water(destination)
    if end == "sea":
        return Movement.DEPARTURE
    if end == "roads":
        return Movement.ANCHORING if start else Movement.UNBERTHING
    return Movement.BERTHING if start else Movement.SHIFT
