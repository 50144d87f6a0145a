"""The several berths of a call that shifts."""

import re
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from berthplanner.files.importing.cells.zones import Moment


class BerthStay(NamedTuple):
    berth: str
    start: Moment | None = None
    end: Moment | None = None


@lru_cache(maxsize=1024)
def berths_in(text: str) -> tuple[str, ...]:
    """A comma parts codes, as in `62, 63`, but not a name, as in `Berth 3, North Quay`."""
    parts = re.split(r" ?(?:[|;→]|-?>) ?", text)
    if len(parts) == 1 and re.fullmatch(r"[\w.-]{1,6}(?: ?, ?[\w.-]{1,6})+", text):
        codes = re.split(" ?, ?", text)
        parts = codes if all(re.search(r"\d", each) or len(each) <= 3 for each in codes) else parts
    return tuple(filter(None, parts))


def berth_stays(berths: tuple[str, ...], starts: list[Moment], ends: list[Moment]) -> tuple[BerthStay, ...]:
    """Times that do not pair off with the berths give only her first berthing and her last leaving."""
    if len(berths) == 1:
        berths *= len(starts)
    if len(berths) != len(starts):
        berths = tuple(berth for berth, _ in groupby(berths))
    if len(berths) < 2:
        return ()
    blanks = [None] * (len(berths) - 1)
    first: list[Moment | None] = (
        [*starts] if len(starts) == len(berths) else [starts[0] if starts else None, *blanks]
    )
    last: list[Moment | None] = [*ends] if len(ends) == len(berths) else [*blanks, ends[-1] if ends else None]
    return tuple(map(BerthStay, berths, first, last))
