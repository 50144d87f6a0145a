"""Where a vessel could lie at an empty terminal, and why not elsewhere."""

from dataclasses import dataclass

from berthplanner.model.places import CranePolicy
from berthplanner.rules.berthing import berth_refusal
from berthplanner.rules.rulebook import Place, Rulebook
from berthplanner.rules.violation import TOLERANCE_M

Stretch = tuple[float, float]  # of positions for the hull's low end, both ends included


@dataclass(frozen=True, slots=True)
class Suitability:
    places: dict[str, list[Stretch]]
    reason: str  # where there are none


def suitable_places(book: Rulebook, call_id: str) -> Suitability:
    vessel = book.vessel(call_id)
    if not all(passages.opens for passages in book.passages(call_id)):
        return Suitability({}, f"{vessel.name} {_tide_refusal(book, call_id)}.")
    places, refusals = {}, []
    for name in [terms.place for terms in vessel.call.places] or book.terminal.place_names:
        stretches, refusal = _stretches(book, call_id, book.places[name])
        if stretches:
            places[name] = stretches
        else:
            refusals.append(refusal)
    if places:
        return Suitability(places, "")
    more = f"; and {len(refusals) - 3} more places do not suit" if len(refusals) > 3 else ""
    return Suitability(
        {}, f"{vessel.name} {'; '.join(refusals[:3]) or 'has no quay or berth to go to'}{more}."
    )


def _tide_refusal(book: Rulebook, call_id: str) -> str:
    draft = book.vessel(call_id).draft_m
    if book.terminal.tide.windows:
        return "needs the tide, but no high-water window is as long as the channel's transit"
    needed = book.tides.height_needed_m(draft)
    known = "no tides are given" if book.tides.curve.is_empty else "it never rises so high"
    return f"is too deep for the channel: her {draft:g} m need {needed:g} m of tide, and {known}"


def _stretches(book: Rulebook, call_id: str, place: Place) -> tuple[list[Stretch], str]:
    vessel, quay, berth = book.vessel(call_id), place.quay, place.berth
    if berth and (refusal := berth_refusal(berth, vessel)):
        return [], refusal
    if quay is None:
        return [(berth.position_m, berth.position_m)] if berth else [], ""
    if not berth and not quay.continuous:
        return [], f"may lie only at the berths of {quay.name}"
    low = berth.position_m if berth else 0.0
    if low + vessel.length_m > quay.length_m + TOLERANCE_M:
        return [], f"is too long for {place.name}: {vessel.length_m:g} m against {quay.length_m - low:g} m"
    stretches = [(low, low if berth else max(low, quay.length_m - vessel.length_m))]
    for stretch in book.depths[quay.name]:
        if stretch.depth_m < vessel.draft_m:
            stretches = without(stretches, stretch.from_m - vessel.length_m, stretch.to_m)
    if not stretches:
        return (
            [],
            f"is too deep for {place.name}: no {vessel.length_m:g} m of it take her {vessel.draft_m:g} m draft",
        )
    terms = book.terms(call_id, place.name)
    if not terms.minutes:
        return [], "has no handling time for any crane count in her range"
    if terms.policy is not CranePolicy.NONE and min(terms.minutes) > len(quay.cranes):
        return [], f"needs {min(terms.minutes)} cranes, but {quay.name} has {len(quay.cranes)}"
    return stretches, ""


def without(stretches: list[Stretch], above: float, below: float) -> list[Stretch]:
    """The stretches less the positions strictly between the two."""
    kept = []
    for low, high in stretches:
        if low <= above + TOLERANCE_M:
            kept.append((low, max(low, min(high, above))))
        if high >= below - TOLERANCE_M:
            kept.append((min(high, max(low, below)), high))
    return kept
