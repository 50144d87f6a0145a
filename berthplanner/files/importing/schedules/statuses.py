"""How far a call has come, from the many ways in which schedules say it."""

import re
from enum import StrEnum
from functools import lru_cache

from berthplanner.files.importing.cells.spelling import plain
from berthplanner.files.importing.schedules.lexicon import SCHEDULE_LEXICON, Lexicon
from berthplanner.files.importing.schedules.vocabulary import CANCELLED_WORDS, STATUS_WORDS


class Status(StrEnum):
    """In order: where columns disagree, the later one holds."""

    EXPECTED = "expected"
    ARRIVED = "arrived"  # in the port or its roads, and perhaps alongside
    ALONGSIDE = "alongside"
    SAILED = "sailed"
    CANCELLED = "cancelled"


_CANCELLED = re.compile("|".join(plain(CANCELLED_WORDS).split()))
_LEXICON = Lexicon(STATUS_WORDS)


@lru_cache(maxsize=1024)
def status_of(text: str, heading: str = "") -> Status | None:
    written = plain(text)
    if written in ("yes", "y", "true", "1", "x") and "cancelled" in SCHEDULE_LEXICON.sense(heading).ideas:
        return Status.CANCELLED
    said = _LEXICON.sense(text).ideas
    if "not" in said:
        return None
    if _CANCELLED.search(written):
        return Status.CANCELLED
    # Navis N4's last phases. Under another heading, it may be the gate that is closed.
    if written in ("closed", "archived") and "phase" in plain(heading):
        return Status.SAILED
    if Status.EXPECTED in said:  # as in "Expected alongside"
        return Status.EXPECTED
    return furthest([each for each in Status if each in said])


def furthest(statuses: list[Status | None]) -> Status | None:
    return next((each for each in reversed(Status) if each in statuses), None)
