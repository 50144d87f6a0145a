"""What the lines above a table say of its rows: their day, their zone, and which way the vessels go."""

import re
from collections.abc import Iterable, Iterator, Sequence

from berthplanner.files.importing.cells.written_times import parse_stamp
from berthplanner.files.importing.formats.sheets import Row
from berthplanner.files.importing.schedules.lexicon import SCHEDULE_LEXICON
from berthplanner.files.importing.schedules.movements.kinds import Movement, movement_of

_MOST_WORDS_IN_A_DATE = 7
_ISSUING = frozenset({"updated", "recorded", "issued"})
_ORDINARY_WORDS = re.compile(r"(?i)\b(?:[a-z]{1,3}|moves?|transfer|\w*\d\w*)\b")
_RANGE = re.compile(r"(?i)(?<![\d/.-])\d\d?(?:st|nd|rd|th|\.)? ?(?:[-–—~]| to | al? | au | bis ) ?$")


def lone_text(row: Row) -> str:
    """Of a row that holds one text, as a title does, in one cell or merged across them."""
    filled = set(row.cells)
    filled.discard("")
    return filled.pop() if len(filled) == 1 else ""


def title_line(row: Row) -> str:
    return " ".join(dict.fromkeys(filter(None, row.cells)))


def dates_in(line: str) -> list[str]:
    """As they are written. The first day of `15 - 21 March` counts as one."""
    return list(_dates_in(line[:300]))


def _dates_in(line: str) -> Iterator[str]:
    line = re.sub(r"((?:\d{4} ?[年년] ?)?\d\d? ?[月월] ?\d\d? ?[日일])", r" \1 ", line)
    words = re.split(r"[\s_()\[\]]+|(?<=\D):", line)
    at = 0
    while at < len(words):
        for count in range(min(_MOST_WORDS_IN_A_DATE, len(words) - at), 0, -1):
            text = " ".join(words[at : at + count]).strip(" ,;")
            stamp = parse_stamp(text)
            if (
                stamp
                and stamp.parts
                and not re.fullmatch(r"\D*\d{1,7}(?:[.,]\d+)?", text.removeprefix("Mar"))
            ):
                if _RANGE.search(" ".join(words[:at]) + " ") or re.match(r"\d\d? ?[-–] ?\d\d? [^\W\d]", text):
                    yield ""
                yield text
                break
        at += count


def is_time_of_issue(line: str) -> bool:
    """The zone and the day in "Printed 14/03 14:02 UTC" are not the table's."""
    words = line[:300].split()
    has_clock = any((stamp := parse_stamp(word)) and stamp.minute and ":" in word[:14] for word in words)
    return has_clock or any(SCHEDULE_LEXICON.sense(word).ideas & _ISSUING for word in words)


def title_day(lines: Sequence[str]) -> str:
    """The date in the nearest line that has one, unless that line gives a period or the time of issue."""
    for line in reversed(lines):
        if (dates := dates_in(line)) and not is_time_of_issue(line):
            return dates[0] if len(dates) == 1 else ""
    return ""


def title_movement(lines: Iterable[str]) -> Movement | None:
    """As the nearest line that names any has it. One that names two, or a long one, says nothing."""
    for line in reversed(list(lines)):
        wording = _ORDINARY_WORDS.sub(" ", line[:100])
        if any(movement_of(word) for word in re.split(r"[\W_]+", wording)):
            return movement_of(wording, 5)
    return None
