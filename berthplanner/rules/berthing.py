"""Whether a vessel may lie at a place."""

from collections.abc import Iterator

from berthplanner.model.places import Berth
from berthplanner.model.plan import Visit
from berthplanner.rules.particulars import Particulars
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.stretches import barred_positions
from berthplanner.rules.violation import TOLERANCE_M, Rule

Fault = tuple[Rule, int, str]  # with its time, and what follows the vessel's name in the message


def berthing_faults(book: Rulebook, visit: Visit) -> Iterator[Fault]:
    place, vessel = book.places[visit.place], book.vessel(visit.id)
    low, high = book.hull(visit)
    if not book.terms(visit.id, visit.place).allowed:
        allowed = ", ".join(terms.place for terms in vessel.call.places)
        yield Rule.PLACE, visit.start, f"may not use {place.name}, only {allowed}."
    elif place.quay and not place.berth and not place.quay.continuous:
        yield Rule.PLACE, visit.start, f"must lie at one of the berths of {place.name}."
    if berth := place.berth:
        if why := berth_refusal(berth, vessel):
            yield Rule.BERTH_LIMIT, visit.start, f"{why}."
        if berth.opens is not None and visit.start < berth.opens:
            yield (
                Rule.CLOSURE,
                visit.start,
                f"berths before {berth.name} opens, {book.clock.text(berth.opens)}.",
            )
        if berth.closes is not None and visit.leave > berth.closes:
            yield (
                Rule.CLOSURE,
                berth.closes,
                f"stays after {berth.name} closes, {book.clock.text(berth.closes)}.",
            )
    if quay := place.quay:
        if (overhang := max(-low, high - quay.length_m)) > TOLERANCE_M:
            yield Rule.OFF_QUAY, visit.start, f"lies {overhang:.4g} m beyond the end of {quay.name}."
        if quay.stretches and not place.berth:
            for above, below, why in barred_positions(vessel, quay):
                if above + TOLERANCE_M < low < below - TOLERANCE_M:
                    yield Rule.PLACE, visit.start, f"{why}."
                    break
        for stretch in book.depths[quay.name]:
            if stretch.depth_m < vessel.draft_m and overlap(low, high, stretch.from_m, stretch.to_m):
                where = f"{quay.name} has {stretch.depth_m:g} m from {stretch.from_m:g} to {stretch.to_m:g} m"
                yield Rule.DEPTH, visit.start, f"draws {vessel.draft_m:g} m, but {where}."
    for closed in book.closures[place.lane]:
        closure = closed.closure
        in_time = visit.start < closure.end and closure.start < visit.leave
        if in_time and overlap(low, high, closed.low_m, closed.high_m):
            where = closure.place
            if book.places[where].berth is None:
                where += f" {closed.low_m:g}–{closed.high_m:g} m"
            when = f"{book.clock.text(closure.start)} to {book.clock.text(closure.end)}"
            reason = f" ({closure.reason})" if closure.reason else ""
            yield Rule.CLOSURE, max(visit.start, closure.start), f"lies at {where}, closed {when}{reason}."


def berth_refusal(berth: Berth, vessel: Particulars) -> str | None:
    """Why the berth does not take her, as words that follow her name."""
    is_listed = vessel.berth is not None and vessel.berth.place == berth.name
    for fault, field, size, limit in (
        ("long", "length_m", vessel.length_m, berth.max_length_m),
        ("wide", "beam_m", vessel.beam_m, berth.max_beam_m),
        ("deep", "draft_in_m", vessel.draft_m, berth.max_draft_m),
    ):
        # A mere estimate does not keep her from the berth that the schedule gives her.
        if limit is not None and size > limit and not (is_listed and field in vessel.estimated):
            return f"is too {fault} for {berth.name}: {size:g} m against {limit:g} m"
    return vessel.cargo_refusal(berth.name, berth.cargo_types)


def overlap(low: float, high: float, other_low: float, other_high: float) -> bool:
    return min(high, other_high) - max(low, other_low) > TOLERANCE_M
