"""Whether a visit's times suit the call, the tide and the harbour's other gates."""

from collections.abc import Iterator

from berthplanner.model.clock import duration_text
from berthplanner.model.plan import Visit
from berthplanner.rules.berthing import Fault
from berthplanner.rules.passages import Gate
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import Rule


def timing_faults(book: Rulebook, visit: Visit) -> Iterator[Fault]:
    call, terminal, text = book.calls[visit.id], book.terminal, book.clock.text
    if visit.end <= visit.start + terminal.mooring_min:
        yield Rule.TIMES, visit.start, "ends work before it can have begun. Let it end later."
    if visit.leave < visit.end + terminal.lashing_min:
        ready = text(visit.end + terminal.lashing_min)
        yield Rule.TIMES, visit.leave, f"leaves {text(visit.leave)}, before she is ready, {ready}."
    earliest = call.arrival + terminal.channel.transit_min
    if visit.start < earliest and visit.id not in book.shifts_from:
        early = duration_text(earliest - visit.start)
        yield Rule.ARRIVAL, visit.start, f"berths {early} before she can be there, {text(earliest)}."
    if call.latest_departure is not None and visit.leave > call.latest_departure:
        late = duration_text(visit.leave - call.latest_departure)
        message = f"leaves {late} after her latest departure, {text(call.latest_departure)}."
        yield Rule.LATEST_DEPARTURE, call.latest_departure, message
    yield from _gate_faults(book, visit)


def _gate_faults(book: Rulebook, visit: Visit) -> Iterator[Fault]:
    transit, text = book.terminal.channel.transit_min, book.clock.text
    (inwards, outwards), (coming, going) = book.passages(visit.id), book.gates(visit.id)
    if (entry := inwards.next_entry(visit.start - transit)) != visit.start - transit:
        for gate in shut_gates(coming, visit.start - transit):
            if entry is None:
                yield (
                    gate.rule,
                    visit.start,
                    f"has no {gate.when_none} to come in on, from {text(visit.start)} on.",
                )
            else:
                yield (
                    gate.rule,
                    visit.start,
                    f"comes in {gate.when_shut}. She can berth {text(entry + transit)}.",
                )
    way_out = outwards.next_entry(visit.leave)
    if way_out is None or (book.waits_at_berth and way_out != visit.leave):
        for gate in shut_gates(going, visit.leave):
            if way_out is None:
                yield (
                    gate.rule,
                    visit.leave,
                    f"has no {gate.when_none} to leave on, from {text(visit.leave)} on.",
                )
            else:
                yield gate.rule, visit.leave, f"leaves {gate.when_shut}. She can leave {text(way_out)}."


def shut_gates(gates: tuple[Gate, ...], instant: int) -> list[Gate]:
    """Those that do not let a movement begin then."""
    return [gate for gate in gates if gate.passages.next_entry(instant) != instant]


def tide_warnings(book: Rulebook, visit: Visit) -> Iterator[Fault]:
    transit = book.terminal.channel.transit_min

    def is_unchecked(gates: tuple[Gate, ...], end: int) -> bool:
        return any(gate.needs_heights for gate in gates) and not book.tides.curve.covers(end - transit, end)

    inwards, outwards = book.gates(visit.id)
    for gates, end in ((inwards, visit.start), (outwards, book.departure(visit))):
        if is_unchecked(gates, end):
            message = (
                f"needs the tide, which is unchecked: no heights cover {book.clock.text(end)}. Import them."
            )
            yield Rule.TIDE_UNCHECKED, end, message
            return
