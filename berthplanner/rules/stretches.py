"""The named stretches of a quay: which one a vessel lies at, and which she may not."""

import math
from collections.abc import Iterator

from berthplanner.model.places import NamedStretch, Quay
from berthplanner.model.plan import Visit
from berthplanner.rules.particulars import Particulars
from berthplanner.rules.rulebook import Rulebook


def positions_at(stretch: NamedStretch, length_m: float) -> tuple[float, float]:
    """Of her low end. She lies at a stretch that holds her middle, or whose middle she covers."""
    centred, reach = stretch.centred_m(length_m), max(length_m, stretch.to_m - stretch.from_m) / 2
    return centred - reach, centred + reach


def berth_name(book: Rulebook, visit: Visit) -> str:
    """The port's own name for where she lies: her berth, her stretch of the quay, or else the quay."""
    place = book.places.get(visit.place)
    if place is None or place.berth or not place.quay or not place.quay.stretches:
        return visit.place
    vessel, (low, high) = book.vessel(visit.id), book.hull(visit)
    if vessel.berth and vessel.berth.place == visit.place and (own := vessel.berth.stretch):
        first, last = positions_at(own, vessel.length_m)
        if first <= low <= last:
            return own.name
    covered = [(min(high, each.to_m) - max(low, each.from_m), each.name) for each in place.quay.stretches]
    most, name = max(covered, key=lambda each: each[0])
    return name if most > 0 else visit.place


def barred_positions(vessel: Particulars, quay: Quay) -> Iterator[tuple[float, float, str]]:
    """Her low end may not lie strictly between the two. The reason is words that follow her name."""
    if (
        vessel.keeps_berth
        and vessel.berth
        and vessel.berth.place == quay.name
        and (own := vessel.berth.stretch)
    ):
        first, last = positions_at(own, vessel.length_m)
        why = f"may lie only at {own.name}, her listed berth"
        yield -math.inf, first, why
        yield last, math.inf, why
    for stretch in quay.stretches:
        if refusal := vessel.cargo_refusal(stretch.name, stretch.cargo_types):
            first, last = positions_at(stretch, vessel.length_m)
            yield first - 1, last + 1, refusal  # with no gap between two neighbours that refuse her
