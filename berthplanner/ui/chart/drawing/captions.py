"""What the chart says about a visit: on her hull, and in her tooltip."""

from collections import Counter
from collections.abc import Iterator
from html import escape
from itertools import islice

from berthplanner.model.clock import WEEKDAYS, duration_text
from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.model.words import counted, one_line
from berthplanner.rules.cost import delay_minutes, laytime_cost, laytime_period, visit_cost, waiting_minutes
from berthplanner.rules.progress import slowing_periods
from berthplanner.rules.stretches import berth_name
from berthplanner.ui.chart.drawing.links import connections_of
from berthplanner.ui.chart.drawing.scene import Scene

ESTIMATED = "~"
_MOST_LISTED = 6


def is_estimated(scene: Scene, call_id: str) -> bool:
    """Whether the size of her box, in metres or in hours, rests on a default."""
    estimated = scene.book.vessel(call_id).estimated
    return "length_m" in estimated or "moves" in estimated


def caption(scene: Scene, visit: Visit) -> tuple[tuple[str, ...], ...]:
    """Groups of short phrases, the most wanted first."""
    book = scene.book
    vessel = book.vessel(visit.id)
    start, leave = book.clock.local(visit.start), book.clock.local(visit.leave)
    days = (leave.date() - start.date()).days
    waits, late = waiting_minutes(book, visit), delay_minutes(book, visit)
    groups = (
        (_part_text(scene, visit), one_line(vessel.call.service)),
        (f"{start:%H:%M}–{leave:%H:%M}{f' +{days}' if days > 0 else ''}",),
        (_moves_text(scene, visit), cranes_text(scene, visit)),
        (
            f"waits {_hours(waits)}" if waits >= book.terminal.time_step_min else "",
            f"{_hours(late)} late" if late else "",
        ),
        (_figure(scene, visit.id, "length_m", f"{vessel.length_m:g} m"),),
    )
    return tuple(kept for group in groups if (kept := tuple(filter(None, group))))


def _part_text(scene: Scene, visit: Visit) -> str:
    names = scene.book.source_calls[visit.id].visit_ids
    return f"{names.index(visit.id) + 1} of {len(names)}" if len(names) > 1 else ""


def cranes_text(scene: Scene, visit: Visit) -> str:
    if not scene.has_cranes(visit):
        return "lay-by" if scene.book.calls[visit.id].lay_by else ""
    counts = [spell.count for spell in visit.cranes]
    if min(counts) < max(counts):
        return f"{min(counts)}–{max(counts)} cranes"
    is_one_group = len({spell.first for spell in visit.cranes}) == 1
    names = crane_names(scene, visit.place, visit.cranes[0]) if is_one_group else ""
    return names or counted(counts[0], "crane")


def crane_names(scene: Scene, place: str, spell: Spell) -> str:
    """As in `QC3–QC6`; nothing where the quay only counts its cranes, or lacks these."""
    quay = scene.book.places[place].quay
    if quay is None or quay.crane_policy is CranePolicy.COUNT:
        return ""
    if spell.first < 0 or spell.count < 1 or spell.first + spell.count > len(quay.cranes):
        return ""
    first, last = quay.cranes[spell.first].name, quay.cranes[spell.first + spell.count - 1].name
    return first if spell.count == 1 else f"{first}–{last}"


def where_text(scene: Scene, visit: Visit) -> str:
    if scene.book.places[visit.place].berth:
        return visit.place
    low, high = scene.book.hull(visit)
    return f"{berth_name(scene.book, visit)}, {low:g}–{high:g} m"


def when_text(scene: Scene, visit: Visit) -> str:
    leave = scene.book.clock.local(visit.leave)
    stay = duration_text(visit.leave - visit.start)
    return f"{scene.book.clock.text(visit.start)} to {WEEKDAYS[leave.weekday()]} {leave:%H:%M} ({stay})"


def tooltip(scene: Scene, visit: Visit) -> str:
    """Rich text, in which whatever the user wrote is escaped."""
    call = scene.book.calls[visit.id]
    about = " · ".join(filter(None, (call.line, call.service, call.voyage, "pinned" if visit.pinned else "")))
    rows = "".join(
        f"<tr><td>{name}&nbsp;&nbsp;</td><td style='white-space:pre'>{escape(value)}</td></tr>"
        for name, value in _facts(scene, visit)
        if value
    )
    notes = [f"⚠ {each.message}" for each in scene.violations.get(visit.id, [])[:_MOST_LISTED]]
    if (service := scene.service_of(call.id)) and scene.misses_window(call.id):
        opens = scene.book.clock.text(service.nearest_window_start(scene.book.clock, call.arrival))
        notes.append(f"Arrives outside the window of {service.name}, which opens {opens}.")
    notes += [call.notes[:400]] if call.notes else []
    paragraphs = "".join(f"<p>{escape(note)}</p>" for note in notes)
    return f"<b>{escape(call.name)}</b>&nbsp; {escape(about)}<table>{rows}</table>{paragraphs}"


def _facts(scene: Scene, visit: Visit) -> list[tuple[str, str]]:
    book = scene.book
    vessel, text = book.vessel(visit.id), book.clock.text
    call, waits, late = vessel.call, waiting_minutes(book, visit), delay_minutes(book, visit)
    sizes = (
        _figure(scene, call.id, "length_m", f"{vessel.length_m:g} m long"),
        _figure(scene, call.id, "draft_in_m", f"{vessel.draft_m:g} m draft"),
        _moves_text(scene, visit),
    )
    spells = [
        f"{text(spell.start)}  {counted(spell.count, 'crane')}  {crane_names(scene, visit.place, spell)}"
        for spell in (visit.cranes if scene.has_cranes(visit) else ())
    ]
    if len(spells) > _MOST_LISTED:
        spells[_MOST_LISTED - 1 :] = [f"and {len(spells) - _MOST_LISTED + 1} more spells"]
    return [
        ("Place", where_text(scene, visit)),
        ("ETA" if call.actuals.arrived is None else "Arrived", text(call.arrival)),
        ("ETB", text(visit.start) + (f", after waiting {duration_text(waits)}" if waits else "")),
        ("Work ends", text(visit.end) if visit.end != visit.leave else ""),
        ("ETD", text(visit.leave) + (f", {duration_text(late)} late" if late else "")),
        ("Cranes", "\n".join(spells)),
        ("Slowed by", _slowed_text(scene, visit)),
        *_harbour_facts(scene, visit),
        ("Vessel", ", ".join(filter(None, sizes))),
        ("", f"{ESTIMATED} estimated from the terminal's defaults" if ESTIMATED in "".join(sizes) else ""),
        ("Cost", f"{visit_cost(book, visit).total:,.0f} {book.terminal.currency}"),
    ]


def _slowed_text(scene: Scene, visit: Visit) -> str:
    lost: Counter[str] = Counter()
    for period in slowing_periods(scene.book, visit):
        lost[one_line(period.name)] += period.end - period.start
    return "\n".join(f"{name}, {duration_text(minutes)}" for name, minutes in lost.most_common(_MOST_LISTED))


def _harbour_facts(scene: Scene, visit: Visit) -> Iterator[tuple[str, str]]:
    book, call = scene.book, scene.book.calls[visit.id]
    text = book.clock.text
    if before := scene.visit(book.shifts_from.get(visit.id, "")):
        yield "Shifts from", f"{where_text(scene, before)}, {text(before.leave)}"
    if then := scene.visit(book.shifts_to.get(visit.id, "")):
        yield "Shifts to", f"{where_text(scene, then)}, {text(then.start)}"
    for direction in filter(None, book.directions(visit.id)):
        needs = book.needs(visit.id, direction).items()
        yield f"Needs, {direction}", ", ".join(f"{pool} {amount}" for pool, amount in needs)
    if call.laytime:
        amount = laytime_cost(call, visit.end)
        money = f"{'demurrage' if amount > 0 else 'despatch'} {abs(amount):,.0f} {book.terminal.currency}"
        yield "Laytime", f"ends {text(laytime_period(call)[1])}" + (f", {money}" if amount else "")
    for each in islice(connections_of(scene, visit.id), _MOST_LISTED):
        way, other = ("To", each.second) if each.first.call == visit.call else ("From", each.first)
        yield way, f"{one_line(book.calls[other.id].name)}: {each.words}"


def _moves_text(scene: Scene, visit: Visit) -> str:
    vessel = scene.book.vessel(visit.id)
    if not vessel.moves or ("moves" in vessel.estimated and not scene.has_cranes(visit)):
        return ""
    return _figure(scene, visit.id, "moves", counted(vessel.moves, "move"))


def _figure(scene: Scene, call_id: str, field: str, text: str) -> str:
    return ESTIMATED + text if field in scene.book.vessel(call_id).estimated else text


def _hours(minutes: int) -> str:
    return f"{minutes} min" if minutes < 60 else f"{round(minutes / 60, 1):g} h"
