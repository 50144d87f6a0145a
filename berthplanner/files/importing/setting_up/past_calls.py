"""Brings a table of past calls into a project's history."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from berthplanner.analysis.learning.fitting import Study
from berthplanner.analysis.learning.records import unfit_reason
from berthplanner.analysis.learning.wording import hours
from berthplanner.files.importing.formats.sheets import Remark, quoted
from berthplanner.files.importing.merging.call_values import stay_as_it_was, total_moves
from berthplanner.files.importing.merging.registering import register_with
from berthplanner.files.importing.merging.shiftings import visit_times
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.reading import Schedule
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.files.importing.schedules.statuses import Status
from berthplanner.model.calls import Call
from berthplanner.model.cargo import CargoUnit
from berthplanner.model.clock import HOUR
from berthplanner.model.history import PastCall
from berthplanner.model.limits import MOST_CALLS
from berthplanner.model.project import Project
from berthplanner.model.register import is_placeholder, vessel_key
from berthplanner.model.terminal import Terminal

_ODD = 4  # times as long or as short as predicted
_NOT_OVER = (Status.EXPECTED, Status.ALONGSIDE, Status.CANCELLED)


@dataclass
class HistoryImport:
    project: Project
    added: int = 0
    known: int = 0  # of the rows, those that the history had already
    left_out: list[Remark] = field(default_factory=list)
    rows: dict[PastCall, int] = field(default_factory=dict)

    @property
    def summary(self) -> str:
        return (
            f"Past calls: {self.added:,} new, {self.known:,} known already, {len(self.left_out):,} left out."
        )


def with_past_calls(project: Project, schedule: Schedule) -> HistoryImport:
    """A row that the history has already replaces that record, unless the project made the record itself."""
    outcome = HistoryImport(project)
    history = dict(enumerate(project.history))
    known = {_identity(each): at for at, each in history.items()}
    read: dict[tuple[str, int], int] = {}
    for listed in schedule.calls:
        if listed.status in _NOT_OVER and Role.ATD not in listed.times:
            outcome.left_out.append(
                Remark(listed.row, f"{quoted(listed.name)} is {listed.status}, and has not sailed.")
            )
            continue
        for past in _past_calls(listed, project.terminal):
            identity = _identity(past)
            why = unfit_reason(past) or (f"repeats row {read[identity]}" if identity in read else "")
            if why:
                outcome.left_out.append(Remark(listed.row, f"{quoted(listed.name)} {why}."))
                continue
            read[identity] = outcome.rows[past] = listed.row
            at = known.get(identity, len(history))
            outcome.known += at in history
            outcome.added += at not in history
            if at not in history or not history[at].id:
                history[at] = past
    latest = sorted(history.values(), key=lambda each: each.berthed or each.eta)[-MOST_CALLS:]
    vessels = [(None, _as_call(each)) for each in reversed(schedule.calls) if not is_placeholder(each.name)]
    register = register_with(replace(project, calls=()), list(vessels))
    outcome.project = replace(project, history=tuple(latest), register=register)
    return outcome


def doubts_about(imported: HistoryImport, found: Study) -> Iterator[Remark]:
    """The rows that came in, but that the fit has left out or all but ignored."""
    rows = {_identity(past): row for past, row in imported.rows.items()}
    for past, why in found.records.left_out:
        if row := rows.get(_identity(past)):
            yield Remark(row, f"{quoted(past.name)} {why}.")
    for each in found.predictions:
        stay = each.call.stay_min or 1
        if max(stay / each.minutes, each.minutes / stay) > _ODD and (row := rows.get(_identity(each.call))):
            usual = f"where {hours(each.minutes)} is usual for her work, so she counts for little"
            yield Remark(row, f"{quoted(each.call.name)} stayed {hours(stay)}, {usual}.")


def _identity(past: PastCall) -> tuple[str, int]:
    berth = past.berth if is_placeholder(past.name) else ""
    return vessel_key(past.name) + berth, (past.berthed or past.eta) // HOUR


def _as_call(listed: ScheduledCall) -> Call:
    return Call(
        "",
        listed.name,
        0,
        listed.imo,
        length_m=listed.length_m,
        beam_m=listed.beam_m,
        draft_in_m=listed.draft_m,
        vessel_type=listed.vessel_type,
        call_sign=listed.call_sign,
    )


def _past_calls(listed: ScheduledCall, terminal: Terminal) -> Iterator[PastCall]:
    """One for each of her berths, with her work divided as her time was."""
    clock = terminal.clock

    def instant(*roles: Role) -> int | None:
        moment = listed.first(*roles)
        return moment.instant(clock) if moment and moment.has_time else None

    was_planned = Role.ATB in listed.times and Role.ATD in listed.times
    whole = PastCall(
        listed.name,
        listed.arrival.instant(clock),
        imo=listed.imo,
        voyage=listed.voyage,
        line=listed.line,
        service=listed.service,
        berth=listed.berth,
        length_m=listed.length_m,
        vessel_type=listed.vessel_type,
        cargo_type=listed.cargo_type,
        moves=total_moves(listed) or None,
        quantity=listed.quantity if listed.quantity and listed.quantity >= 1 else None,
        quantity_unit=CargoUnit(listed.quantity_unit or "t"),
        cranes=listed.cranes,
        arrived=instant(Role.ATA),
        wished_departure=instant(Role.WISHED_DEPARTURE),
        planned_start=instant(Role.ETB) if was_planned else None,
        planned_leave=instant(Role.ETD) if was_planned else None,
    )
    times = visit_times(listed, terminal) if listed.stays else None
    if not times:
        stay = stay_as_it_was(listed, terminal)
        yield replace(whole, berthed=stay[0], sailed=stay[1]) if stay else whole
        return
    for each, (start, end) in zip(listed.stays, times, strict=True):
        share = (end - start) / sum(last - first for first, last in times)
        moves, quantity = (round((total or 0) * share) or None for total in (whole.moves, whole.quantity))
        yield replace(whole, berth=each.berth, moves=moves, quantity=quantity, berthed=start, sailed=end)
