"""Whether a visit's times suit the call and the tide."""

from collections.abc import Iterator

from berthplanner.model.clock import duration_text
from berthplanner.model.plan import Visit
from berthplanner.rules.berthing import Fault
from berthplanner.rules.passages import Passages
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import Rule


def timing_faults(book: Rulebook, visit: Visit) -> Iterator[Fault]:
    call, terminal, text = book.calls[visit.call], book.terminal, book.clock.text
    if visit.end <= visit.start + terminal.mooring_min:
        yield Rule.TIMES, visit.start, "ends work before it can have begun. Let it end later."
    if visit.leave < visit.end + terminal.lashing_min:
        ready = text(visit.end + terminal.lashing_min)
        yield Rule.TIMES, visit.leave, f"leaves {text(visit.leave)}, before she is ready, {ready}."
    earliest = call.arrival + terminal.channel.transit_min
    if visit.start < earliest:
        early = duration_text(earliest - visit.start)
        yield Rule.ARRIVAL, visit.start, f"berths {early} before she can be there, {text(earliest)}."
    if call.latest_departure is not None and visit.leave > call.latest_departure:
        late = duration_text(visit.leave - call.latest_departure)
        message = f"leaves {late} after her latest departure, {text(call.latest_departure)}."
        yield Rule.LATEST_DEPARTURE, call.latest_departure, message
    yield from _tide_faults(book, visit)


def _tide_faults(book: Rulebook, visit: Visit) -> Iterator[Fault]:
    channel, text = book.terminal.channel, book.clock.text
    inwards, outwards = book.passages(visit.call)
    entry = inwards.next_entry(visit.start - channel.transit_min)
    if entry is None:
        yield Rule.TIDE, visit.start, f"has no tide to come in on, from {text(visit.start)} on."
    elif (next_berthing := entry + channel.transit_min) != visit.start:
        yield Rule.TIDE, visit.start, f"comes in at low water. The tide lets her berth {text(next_berthing)}."
    way_out = outwards.next_entry(visit.leave)
    if way_out is None:
        yield Rule.TIDE, visit.leave, f"has no tide to leave on, from {text(visit.leave)} on."
    elif channel.wait_at_berth and way_out != visit.leave:
        yield Rule.TIDE, visit.leave, f"leaves at low water. The tide lets her sail {text(way_out)}."


def tide_warnings(book: Rulebook, visit: Visit) -> Iterator[Fault]:
    transit = book.terminal.channel.transit_min

    def is_unchecked(passages: Passages, end: int) -> bool:
        return passages.unchecked_beyond_table and not book.tides.curve.covers(end - transit, end)

    inwards, outwards = book.passages(visit.call)
    for passages, end in ((inwards, visit.start), (outwards, book.departure(visit))):
        if is_unchecked(passages, end):
            message = (
                f"needs the tide, which is unchecked: no heights cover {book.clock.text(end)}. Import them."
            )
            yield Rule.TIDE_UNCHECKED, end, message
            return
