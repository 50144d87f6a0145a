"""Finds the berth, or the named stretch of a quay, that a schedule means."""

import re
import unicodedata
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from berthplanner.model.places import NamedStretch
from berthplanner.model.register import name_key
from berthplanner.model.terminal import Terminal

_JUST_BERTH = re.compile(
    r"berths?|no|nr|number|poste|berco|atraque|muelle|sitio|liegeplatz|ligplaats|ormeggio|kajplats|번?선석|번|号?泊位|号?バース|号"
)


class NamedBerth(NamedTuple):
    """A place, or one named stretch of it."""

    place: str
    stretch: NamedStretch | None = None

    @property
    def name(self) -> str:
        return self.stretch.name if self.stretch else self.place


@lru_cache(maxsize=4096)
def berth_key(name: str) -> str:
    """The same for `Berth 03`, `berth-3` and `3`."""
    letters = (
        each for each in unicodedata.normalize("NFKD", name.casefold()) if not "\u0300" <= each <= "\u036f"
    )
    words = re.findall(r"\d+|[^\W\d_]+", unicodedata.normalize("NFC", "".join(letters)))
    return " ".join(word.lstrip("0") or "0" for word in words if not _JUST_BERTH.fullmatch(word)) or name_key(
        name
    )


def berth_order(name: str) -> str:
    """Berth 2 comes before berth 10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(9), name_key(name))


class BerthNames:
    def __init__(self, terminal: Terminal) -> None:
        named: list[tuple[NamedBerth, tuple[str, ...]]] = []
        for quay in terminal.quays:
            if quay.continuous:
                named.append((NamedBerth(quay.name), ()))
                named += [(NamedBerth(quay.name, each), each.aliases) for each in quay.stretches]
        named += [(NamedBerth(berth.name), berth.aliases) for berth in terminal.berths]
        self.berths = [known for known, _ in named]
        self._exact = {name_key(name): known for known, aliases in named for name in aliases}
        self._exact |= {name_key(known.name): known for known in self.berths}
        self._alike: defaultdict[str, set[NamedBerth]] = defaultdict(set)
        self._by_number: defaultdict[str, set[NamedBerth]] = defaultdict(set)
        for name, known in self._exact.items():
            self._alike[berth_key(name)].add(known)
            if found := re.fullmatch(r"[^\d ]+ (\d+)", berth_key(name)):
                self._by_number[found[1]].add(known)
        self._operator = {berth.name: name_key(berth.terminal) for berth in terminal.berths if berth.terminal}
        self._of_terminal: defaultdict[str, list[str]] = defaultdict(list)
        for name, operator in self._operator.items():
            self._of_terminal[operator].append(name)

    def find(self, berth: str, terminal: str = "") -> NamedBerth | None:
        """`1` also finds `T1` and the other way round, if no other berth has that number."""
        if not berth:
            return None
        if terminal and (known := self._exact.get(name_key(f"{terminal} {berth}"))):
            return known
        key = berth_key(berth)
        berths = {self._exact[name_key(berth)]} if name_key(berth) in self._exact else self._alike.get(key)
        if not berths and key.isdecimal():
            berths = self._by_number.get(key)
        elif not berths and not self._by_number and (found := re.fullmatch(r"[^\d ]+ (\d+)", key)):
            berths = self._alike.get(found[1])
        own = name_key(terminal)
        fitting = [each for each in berths or () if not own or self._operator.get(each.place, own) == own]
        return fitting[0] if len(fitting) == 1 else None

    def places_of(self, terminal: str) -> tuple[str, ...]:
        """The berths of one of a port's terminals, or the place that has its name."""
        key = name_key(terminal)
        if key in self._of_terminal:
            return tuple(self._of_terminal[key])
        known = self._exact.get(key)
        return (known.place,) if known and not known.stretch else ()


_recent: list[tuple[Terminal, BerthNames]] = []


def berth_names(terminal: Terminal) -> BerthNames:
    for known, names in tuple(_recent):
        if known is terminal:
            return names
    names = BerthNames(terminal)
    _recent[:] = [(terminal, names), *_recent[:3]]
    return names
