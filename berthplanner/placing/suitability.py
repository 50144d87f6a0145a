"""Where a vessel could lie at an empty terminal, and why not elsewhere."""

from collections.abc import Iterable
from dataclasses import dataclass

from berthplanner.model.harbour import Direction
from berthplanner.model.places import CranePolicy
from berthplanner.rules.berthing import berth_refusal
from berthplanner.rules.passages import NEVER, Gate
from berthplanner.rules.rulebook import Place, Rulebook
from berthplanner.rules.stretches import barred_positions
from berthplanner.rules.violation import TOLERANCE_M, Rule

Stretch = tuple[float, float]  # of positions for the hull's low end, both ends included


@dataclass(frozen=True, slots=True)
class Suitability:
    places: dict[str, list[Stretch]]
    reason: str  # where there are none


def suitable_places(
    book: Rulebook, visit_id: str, among: Iterable[str] | None = None, most: int | None = None
) -> Suitability:
    """Of all that her call allows, or the first so many `among` some of them."""
    vessel = book.vessel(visit_id)
    if refusal := _gate_refusal(book, visit_id) or _pool_refusal(book, visit_id):
        return Suitability({}, f"{vessel.name} {refusal}.")
    places: dict[str, list[Stretch]] = {}
    refusals = []
    allowed = dict.fromkeys(terms.place for terms in vessel.call.places)
    for name in (allowed or book.terminal.place_names) if among is None else among:
        if len(places) == most:
            break
        if allowed and name not in allowed:
            continue
        stretches, refusal = _stretches(book, visit_id, book.places[name])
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


def place_refusal(book: Rulebook, visit_id: str, place: str) -> str:
    """Why a place that is not among her suitable ones is not, as words that follow her name."""
    return _stretches(book, visit_id, book.places[place])[1] or f"is not allowed at {place} by her call"


def _gate_refusal(book: Rulebook, visit_id: str) -> str:
    """Why she can never come or never go, as words that follow her name."""
    arrival = book.calls[visit_id].arrival
    for passages, gates, verb in zip(
        book.passages(visit_id), book.gates(visit_id), ("come in", "leave"), strict=True
    ):
        if passages.next_entry(arrival) is None:
            shut = [gate for gate in gates if gate.passages.next_entry(arrival) is None]
            if shut and shut[0].rule is Rule.TIDE:
                return _tide_refusal(book, visit_id, shut[0], verb)
            if shut:
                return f"has no {shut[0].when_none} that is known and long enough to {verb} on"
            needs = " and ".join(
                dict.fromkeys(gate.when_none for gate in gates if gate.rule is not Rule.PORT_CLOSED)
            )
            return f"never has {needs} at once for long enough to {verb}"
    return ""


def _tide_refusal(book: Rulebook, visit_id: str, gate: Gate, verb: str) -> str:
    draft, curve = book.vessel(visit_id).draft_m, book.tides.curve
    if gate.passages is NEVER:
        known = "no tides are given" if curve.is_empty else "it never rises so high"
        needed = book.tides.height_needed_m(draft)
        return f"is too deep for the channel: her {draft:g} m need {needed:g} m of tide, and {known}"
    if not gate.passages.opens:
        return "needs the tide, but no high water lasts as long as the channel's transit"
    return f"has no tide to {verb} on before the tide table ends. Add tides for her dates"


def _pool_refusal(book: Rulebook, visit_id: str) -> str:
    for pool in book.terminal.harbour.pools:
        most = max([pool.size, *(shift.size for shift in pool.shifts)])
        for direction in filter(None, book.directions(visit_id)):
            if (need := book.needs(visit_id, direction).get(pool.name, 0)) > most:
                verb = {Direction.IN: "come in", Direction.OUT: "leave", Direction.SHIFT: "shift"}[direction]
                return f"needs {need} {pool.name} to {verb}, but the port never has more than {most}"
    return ""


def _stretches(book: Rulebook, visit_id: str, place: Place) -> tuple[list[Stretch], str]:
    vessel, quay, berth = book.vessel(visit_id), place.quay, place.berth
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
    for above, below, why in () if berth else barred_positions(vessel, quay):
        if not (stretches := without(stretches, above, below)):
            return [], why
    terms = book.terms(visit_id, place.name)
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
