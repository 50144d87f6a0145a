"""The stays that there are to learn from, without those that cannot be right."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from berthplanner.model.calls import Call
from berthplanner.model.clock import DAY, HOUR, duration_text
from berthplanner.model.history import PastCall
from berthplanner.model.project import Project
from berthplanner.model.register import VesselRegister, vessel_key
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.rules.stretches import berth_name

SHORTEST_STAY, LONGEST_STAY = 10, 60 * DAY
_MOST_MOVES_PER_HOUR = 600  # above the world's record for one vessel
_MOST_TONNES_PER_HOUR = 40_000


@dataclass
class Records:
    stays: list[PastCall] = field(default_factory=list)  # in order of time, each with both its times
    left_out: list[tuple[PastCall, str]] = field(default_factory=list)  # with the reason
    from_schedule: bool = False


def unfit_reason(call: PastCall) -> str | None:
    """Why nothing can be learnt of her stay, as words that follow her name."""
    stay = call.stay_min
    if stay is None:
        return "has no time of berthing or of leaving"
    if not SHORTEST_STAY <= stay <= LONGEST_STAY:
        return f"stayed {duration_text(stay)}, which cannot be a working call"
    if call.moves and call.moves * HOUR / stay > _MOST_MOVES_PER_HOUR:
        return f"has {call.moves:,} moves in {duration_text(stay)}, which no terminal does"
    if not call.moves and call.quantity and call.quantity * HOUR / stay > _MOST_TONNES_PER_HOUR:
        return f"has {call.quantity:,.0f} {call.quantity_unit.symbol} in {duration_text(stay)}, which no terminal does"
    return None


def records_of(project: Project, fewest: int) -> Records:
    """The history and the calls that have sailed; and, if those are fewer than `fewest`, the schedule's own times."""
    past = [each for each in project.history if not (each.cancelled or each.presumed)]
    sailed = list(_sailed_calls(project))
    records = _vetted(project, past + sailed)
    if len(records.stays) < fewest or not past:
        known = {each.id for each in sailed}
        listed = [each for each in _listed_calls(project) if each.id not in known]
        if len(listed) > len(records.stays):
            return replace(_vetted(project, past + sailed + listed), from_schedule=True)
    return records


def _vetted(project: Project, calls: list[PastCall]) -> Records:
    records, register = Records(), VesselRegister(project.register)
    last_left: defaultdict[tuple[str, str], int] = defaultdict(int)
    for call in sorted(calls, key=lambda each: each.berthed or each.eta):
        if reason := unfit_reason(call):
            records.left_out.append((call, reason))
            continue
        assert call.berthed and call.sailed
        vessel = vessel_key(call.name), call.voyage if vessel_key(call.name) in ("tbn", "tba") else ""
        if call.berthed < last_left[vessel] - (call.sailed - call.berthed) / 2:
            records.left_out.append((call, "was alongside already, by another record"))
            continue
        last_left[vessel] = call.sailed
        if not call.length_m and (known := register.find(call.name, call.imo)) and known.length_m:
            call = replace(call, length_m=known.length_m)
        records.stays.append(call)
    return records


def _as_past(call: Call, berth: str, berthed: int, sailed: int) -> PastCall:
    return PastCall(
        call.name,
        call.eta,
        call.id,
        call.imo,
        call.voyage,
        service=call.service,
        berth=berth,
        length_m=call.length_m,
        vessel_type=call.vessel_type,
        cargo_type=call.cargo_type,
        moves=call.moves,
        quantity=call.quantity,
        quantity_unit=call.quantity_unit,
        berthed=berthed,
        sailed=sailed,
    )


def _sailed_calls(project: Project) -> Iterator[PastCall]:
    book, visits = rulebook_for(project), project.plan.by_id()
    for name, call in book.recorded.items():
        berthed, sailed = call.actuals.berthed, call.actuals.sailed
        if berthed is not None and sailed is not None and not (call.cancelled or call.lay_by):
            yield _as_past(
                call, berth_name(book, visits[name]) if name in visits else call.berth, berthed, sailed
            )


def _listed_calls(project: Project) -> Iterator[PastCall]:
    terminal = project.terminal
    for call in project.calls:
        minutes = call.listed_stay and call.listed_stay.minutes
        if not minutes and call.handling_min and call.imported.get("handling_min") == str(call.handling_min):
            minutes = call.handling_min + terminal.mooring_min + terminal.lashing_min
        if minutes and not (call.cancelled or call.lay_by):
            yield _as_past(call, call.berth, call.eta, call.eta + minutes)
