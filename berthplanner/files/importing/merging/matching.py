"""Tells which of a schedule's calls the project already has."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from berthplanner.files.importing.cells.spelling import plain
from berthplanner.model.clock import DAY
from berthplanner.model.register import vessel_key

NEARBY = 5 * DAY  # less than the week after which a service's vessel may be back
NEARBY_ON_ONE_VOYAGE = 30 * DAY
NEARBY_WITH_ONE_REFERENCE = 60 * DAY
_SHORTEST_REFERENCE = 4  # a shorter one may be just the number of the row


class Sighting(NamedTuple):
    """What identifies a call, in a schedule or in the project."""

    name: str
    imo: str
    voyage: str
    eta: int
    reference: str = ""


def match_calls(listed: Sequence[Sighting], known: Sequence[Sighting]) -> dict[int, int]:
    """For each listed call that is known, by index, the index of the known one."""
    matches: dict[int, int] = {}
    taken: set[int] = set()
    for *_, new, old in sorted(_candidates(listed, known)):
        if new not in matches and old not in taken:
            matches[new] = old
            taken.add(old)
    return matches


def only_match(listed: Sighting, known: Sequence[Sighting]) -> Sighting | None:
    """For a call without a time: the one with her reference, or else the one of her vessel and voyage."""
    found = [
        each
        for each in known
        if len(listed.reference) >= _SHORTEST_REFERENCE and each.reference == listed.reference
    ]
    key = vessel_key(listed.name)
    found = found or [
        each
        for each in known
        if (vessel_key(each.name) == key or (each.imo and each.imo == listed.imo))
        and _is_said_again(listed, each)
    ]
    return found[0] if len(found) == 1 else None


def repeats(listed: Sequence[Sighting]) -> dict[int, int]:
    """For each row that a later one says again, the index of the last such row."""
    later: defaultdict[tuple[str, int], list[int]] = defaultdict(list)
    found = {}
    for index in reversed(range(len(listed))):
        each = listed[index]
        peers = later[vessel_key(each.name), each.eta]
        same = next((peer for peer in peers[-20:] if _is_said_again(each, listed[peer])), None)
        if same is None:
            peers.append(index)
        else:
            found[index] = same
    return found


def _is_said_again(first: Sighting, second: Sighting) -> bool:
    differ = (
        min(len(first.reference), len(second.reference)) >= _SHORTEST_REFERENCE
        and first.reference != second.reference
    )
    return not differ and _may_be_one(first, second)


def _by_reference(sightings: Sequence[Sighting]) -> dict[str, int]:
    """Only the references that tell one call from all the others."""
    times = Counter(each.reference for each in sightings)
    return {
        each.reference: index
        for index, each in enumerate(sightings)
        if len(each.reference) >= _SHORTEST_REFERENCE and times[each.reference] == 1
    }


def _may_be_one(first: Sighting, second: Sighting) -> bool:
    if first.imo and second.imo and first.imo != second.imo:
        return False
    return not (first.voyage and second.voyage) or bool(_voyages(first.voyage) & _voyages(second.voyage))


@lru_cache(maxsize=65_536)
def _voyages(text: str) -> set[str]:
    """`0151W/0151E` holds two."""
    return {re.sub(r"[\W_]", "", part).lstrip("0") for part in plain(text).split("/")} - {""} or {text}


def _candidates(listed: Sequence[Sighting], known: Sequence[Sighting]) -> Iterator[tuple[int, int, int, int]]:
    """Pairs that may be one call, each after its rank: the same in all or in reference, the same voyage, or just nearby."""
    exact: defaultdict[Sighting, list[int]] = defaultdict(list)
    for index in reversed(range(len(known))):
        exact[known[index]].append(index)
    same = [(0, 0, index, exact[each].pop()) for index, each in enumerate(listed) if exact.get(each)]
    yield from same
    if len(same) in (len(listed), len(known)):
        return
    referred = _by_reference(known)
    for reference, new in _by_reference(listed).items():
        old = referred.get(reference)
        if old is not None and abs(listed[new].eta - known[old].eta) <= NEARBY_WITH_ONE_REFERENCE:
            yield 0, 1, new, old
    timelines: defaultdict[tuple[str, ...], list[tuple[int, bool, int]]] = defaultdict(list)
    for is_listed, sightings in ((False, known), (True, listed)):
        for index, each in enumerate(sightings):
            for vessel in filter(None, (each.imo, vessel_key(each.name))):
                for voyage in ("", *(_voyages(each.voyage) if each.voyage else ())):
                    timelines[vessel, voyage].append((each.eta, is_listed, index))
    for (_, voyage), timeline in timelines.items():
        # Only neighbours in time: a daily ferry's call that has left the list is not the one that joined it.
        for earlier, later in pairwise(sorted(timeline)):
            apart = later[0] - earlier[0]
            if earlier[1] != later[1] and apart <= (NEARBY_ON_ONE_VOYAGE if voyage else NEARBY):
                new, old = (earlier[2], later[2]) if earlier[1] else (later[2], earlier[2])
                if _may_be_one(listed[new], known[old]):
                    yield 1 if voyage else 2, apart, new, old
