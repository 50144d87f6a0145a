"""What a schedule says has happened, and the project with that on record."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

from berthplanner.analysis.past_calls import with_old_calls_in_history
from berthplanner.files.importing.merging.changes import Review
from berthplanner.files.importing.merging.schedule_plan import guess_moorings, listed_berths
from berthplanner.files.importing.merging.shiftings import visit_times
from berthplanner.files.importing.schedules.reading import Schedule
from berthplanner.files.importing.schedules.statuses import Status
from berthplanner.files.importing.updating.dropped import (
    DROPPED,
    PROGRESS,
    LastReport,
    end_of_stay,
    has_had_her_stay,
)
from berthplanner.files.importing.updating.lying import listed_spot, lying_visit, with_cranes_in_order
from berthplanner.files.importing.updating.statuses import (
    STALE_AFTER,
    Report,
    earliest_time,
    latest_time,
    report_of,
)
from berthplanner.model.berth_names import berth_order
from berthplanner.model.calls import NO_ACTUALS, Actuals, Call
from berthplanner.model.clock import HOUR, WEEK
from berthplanner.model.history import Forecast
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.rules.board import Board
from berthplanner.solve.replanning.past import settle_past, with_now

_MOST_SPARED = 1000
_FORECASTS_APART, _MOST_FORECASTS = 12 * HOUR, 12
_LATE_LISTS = 6 * HOUR  # a list may still call a vessel expected for this long after her time


class Progress:
    """`clock` is the real time, which is proposed as now if the schedule is of that time.

    Those of the review's gone calls that have sailed are moved from there to `sailed`.
    """

    def __init__(self, review: Review, schedule: Schedule, clock: int | None = None) -> None:
        self._review, project = review, review.project
        roles = set(schedule.roles)
        self._reports = {
            each.after.id: report_of(each.listed, roles, project.terminal.clock) for each in review.updates
        }
        self._dropped = list(review.gone)
        self._last_visits = {each.call: each for each in sorted(project.plan.visits, key=lambda v: v.start)}
        self.sailed: list[Call] = []
        self.now: int | None = None
        self.reason = ""  # for the proposed now
        self.made = self._time_of_schedule(clock)
        self.set_now(max(filter(None, (self.made, project.now)), default=None))
        if self.now != self.made:
            self.reason = ""

    def _time_of_schedule(self, clock: int | None) -> int | None:
        reports = list(self._reports.values())
        earliest = earliest_time(reports)
        if earliest is None:
            first = min((each.arrival for each in reports), default=0)
            last = max((each.arrival for each in reports), default=0)
            is_live = self._review.project.now is not None
            if is_live and clock is not None and first - WEEK <= clock <= last:
                self.reason = "the clock"
                return clock
            return None
        latest = latest_time(reports, earliest)
        if clock is not None and earliest <= clock <= latest + _LATE_LISTS:
            self.reason = "the clock"
            return clock
        last_news = next(each for each in reports if each.happened_by == earliest)
        verb = {Status.SAILED: "sailed", Status.ALONGSIDE: "berthed"}.get(last_news.status, "arrived")  # type: ignore[arg-type]
        made, self.reason = earliest, f"when {last_news.listed.name} {verb}"
        for call in self._dropped:
            visit = self._last_visits.get(call.id)
            end = end_of_stay(call, visit)
            if end and made < end <= latest and has_had_her_stay(call, visit, reports, earliest, latest):
                made, self.reason = end, f"when {call.name} was to sail"
        return made

    def set_now(self, now: int | None) -> None:
        """The planner's own now, in place of the proposed one."""
        self.now, reports = now, list(self._reports.values())
        # With no now, a stay that ended before the first listed arrival is still plainly over.
        since = min((each.arrival for each in reports), default=0) if now is None else now
        self.sailed = [
            call
            for call in self._dropped
            if has_had_her_stay(call, self._last_visits.get(call.id), reports, since, since)
        ]
        sailed = {call.id for call in self.sailed}
        self._review.gone = [call for call in self._dropped if call.id not in sailed]

    @property
    def doubt(self) -> str:
        """Against taking the file at all."""
        project = self._review.project
        if self.made is None or project.now is None or self.made >= project.now - 2 * STALE_AFTER:
            return ""
        return f"The file's last news is from {project.terminal.clock.text(self.made)}. Check that it is not an old one."

    @property
    def summary(self) -> str:
        """A sentence, or nothing if the schedule moves neither now nor any vessel off the list."""
        project, parts = self._review.project, []
        if self.now is not None and self.now != project.now:
            reason = f" ({self.reason})" if self.reason and self.now == self.made else ""
            parts.append(f"Now is {project.terminal.clock.text(self.now)}{reason}.")
        if self.sailed:
            parts.append(f"Sailed and no longer listed: {len(self.sailed):,}.")
        return " ".join(parts)

    def applied(self, merged: Project, declined: Collection[int] = ()) -> Project:
        """`merged` has the review applied. Without a now, statuses do not count."""
        if self.now is None:
            return merged
        new = [each.after.id for each in self._review.new]
        # The planner expects to see what has just come in, unless it would make the project slow.
        spared = set(new) if len(new) <= _MOST_SPARED else ()
        recorded = self._recorded(self._with_forecasts(merged, declined), self.now, declined)
        return with_old_calls_in_history(recorded, self._review.project.now, spared)

    def _with_forecasts(self, project: Project, declined: Collection[int]) -> Project:
        """Keeps each ETA with the time at which it was given, to learn how far ETAs slip."""
        given = self.now if self.now != self._review.project.now else self.made

        def noted(call: Call) -> Call:
            report, last = self._reports.get(call.id), call.forecasts[-1] if call.forecasts else None
            if given is None or report is None or report.listed.row in declined or report.arrival <= given:
                return call
            if report.happened_by is not None or (last and given < last.given + _FORECASTS_APART):
                return call
            forecasts = (*call.forecasts, Forecast(given, report.arrival))
            return replace(call, forecasts=forecasts[::2] if len(forecasts) > _MOST_FORECASTS else forecasts)

        return replace(project, calls=tuple(map(noted, project.calls)))

    def _recorded(self, merged: Project, now: int, declined: Collection[int]) -> Project:
        known = {call.id for call in merged.calls if not call.cancelled}
        reports = {
            name: each
            for name, each in self._reports.items()
            if name in known and each.status and each.listed.row not in declined
        }
        sailed = [call.id for call in self.sailed if call.id in known]
        if not reports and not sailed:
            return merged if self.now == merged.now else with_now(merged, now)
        made = min(now, self.made or now) if now == self._review.project.now else now
        return _Recording(settle_past(merged)[0], now, made, reports).finished(sailed)


@dataclass
class _Recording:
    project: Project
    now: int
    made: int  # when the schedule was made, which is no later than now
    reports: dict[str, Report]

    def __post_init__(self) -> None:
        self.calls = {call.id: call for call in self.project.calls}
        self.planned = self.project.plan.by_id()
        self.leaves: dict[str, int | None] = {}  # of the visits to be put where they lie
        self.not_berthed: set[str] = set()

    def finished(self, sailed: list[str]) -> Project:
        for name, report in self.reports.items():
            self._take_report(self.calls[name], report)
        for name in sailed:
            self._take_as_sailed(self.calls[name])
        plan = self.project.plan.without_visits(self.not_berthed)
        project = replace(self.project, calls=tuple(self.calls.values()), plan=plan, now=self.now)
        return settle_past(replace(project, plan=plan.with_visits(self._lying(project))))[0]

    @cached_property
    def _holders(self) -> dict[str, str]:
        """Who lies at each listed berth: one known to be alongside, or else the last to come that is not overdue."""
        present = [
            (
                each.status is Status.ALONGSIDE,
                (each.departure or self.now + 1) > self.now,
                -each.arrival,
                name,
            )
            for name, each in self.reports.items()
            if each.status in (Status.ARRIVED, Status.ALONGSIDE)
            and not self._is_stale(each)
            and not each.is_at_anchor
        ]
        return {self.reports[name].listed.berth: name for *_, name in sorted(present)}

    def _is_stale(self, report: Report) -> bool:
        patience = WEEK if report.is_at_anchor else STALE_AFTER
        return report.departure is not None and report.departure < self.made - patience

    def _status(self, name: str, report: Report) -> Status | None:
        if report.status in (Status.ARRIVED, Status.ALONGSIDE) and self._is_stale(report):
            return Status.SAILED
        if report.status is not Status.ARRIVED or report.is_at_anchor:
            return report.status
        if report.berthing is not None:
            return Status.ALONGSIDE if report.berthing <= self.made else Status.ARRIVED
        if report.listed.berth and self._holders.get(report.listed.berth) == name:
            return Status.ALONGSIDE
        is_due_out = report.departure is not None and report.departure <= self.made
        return Status.SAILED if report.listed.berth and is_due_out else Status.ARRIVED

    def _take_report(self, call: Call, report: Report) -> None:
        status, was = self._status(call.id, report), LastReport.of(call)
        if report.last_actual is not None and report.last_actual > self.now:
            return  # the planner has chosen a now by which this has not happened
        said = LastReport(str(status), report.berthing, report.departure, report.listed.berth)
        visit = self.planned.get(call.id)
        if said != was or (visit is None and status in (Status.ALONGSIDE, Status.SAILED)):
            actuals = self._actuals(call, report, status, visit)
            call = self.calls[call.id] = _with_listed_actuals(call, actuals, said)
            if call.actuals.berthed is not None and status in (Status.ALONGSIDE, Status.SAILED):
                coming = report.departure if report.departure and report.departure > self.now else None
                self.leaves[call.id] = call.actuals.sailed or coming
            if call.shiftings and call.id in self.leaves:
                self._share_among_visits(call, report, status is Status.SAILED)
        is_surely_out = status is Status.EXPECTED or report.is_at_anchor or report.berthing is not None
        has_berthed = call.actuals.berthed is not None or call.actuals.sailed is not None
        if visit and not has_berthed and is_surely_out and (visit.start < self.made or was.status == DROPPED):
            self.not_berthed.update(call.visit_ids)

    def _share_among_visits(self, call: Call, report: Report, has_sailed: bool) -> None:
        """The row's berthing is that of her first visit, and its sailing that of her last."""
        times = visit_times(report.listed, self.project.terminal) if report.listed.stays else None
        if not times or len(times) != len(call.visit_ids):
            start, end = call.actuals.berthed or self.now, self.leaves[call.id]
            if not has_sailed or end is None:
                self.leaves[call.id] = None
                return
            step = max(1, (end - start) // len(call.visit_ids))
            times = [(start + step * n, start + step * (n + 1)) for n in range(len(call.visit_ids))]
        begun = [each for each in times if each[0] <= self.now] or times[:1]
        actuals: list[Actuals] = []
        for name, (start, end) in zip(call.visit_ids, begun, strict=False):
            is_over = end <= self.now and (has_sailed or len(actuals) + 1 < len(begun))
            actuals.append(Actuals(berthed=min(start, self.now), sailed=end if is_over else None))
            self.leaves[name] = end if is_over or end > self.now else None
        first = replace(call.actuals, berthed=actuals[0].berthed, sailed=actuals[0].sailed)
        later = [replace(each, actuals=own) for each, own in zip(call.shiftings, actuals[1:], strict=False)]
        self.calls[call.id] = replace(call, actuals=first, shiftings=(*later, *call.shiftings[len(later) :]))

    def _actuals(self, call: Call, report: Report, status: Status | None, visit: Visit | None) -> Actuals:
        now, terminal = self.now, self.project.terminal
        if status is Status.EXPECTED:
            return NO_ACTUALS
        arrived = call.actuals.arrived
        if status is Status.ARRIVED:
            is_waiting = report.is_at_anchor or report.berthing is not None or report.listed.berth
            return Actuals(min(report.arrival, now) if is_waiting else arrived)
        sailed = None
        if status is Status.SAILED:
            usual = visit.leave - visit.start if visit else terminal.defaults.handling_min
            sailed = min(now, report.departure or (report.berthing or report.arrival) + usual)
        last = now if sailed is None else sailed - 1
        berthed = report.berthing or call.actuals.berthed
        if berthed is None:
            ready = report.arrival + terminal.channel.transit_min
            # The list does not say how long she waited. A plan that was issued for her is the best guess.
            was_issued = self.project.published and call.id in self._issued
            berthed = visit.start if visit and was_issued and ready <= visit.start <= last else ready
        berthed = min(berthed, last)
        if report.arrival < berthed and arrived is None and call.eta > report.arrival:
            arrived = report.arrival
        return Actuals(arrived, berthed, sailed=sailed)

    @cached_property
    def _issued(self) -> dict[str, Visit]:
        return self.project.published.plan.by_id() if self.project.published else {}

    def _take_as_sailed(self, call: Call) -> None:
        said, visit = LastReport.of(call), self.planned.get(call.id)
        if call.shiftings or (said.departure is None and visit and call.actuals.berthed is None):
            return  # the plan already says as much as is known
        sailed = min(self.made, end_of_stay(call, visit) or self.made)
        starts = (
            call.actuals.berthed,
            said.berthing,
            visit.start if visit else None,
            call.arrival,
            sailed - 1,
        )
        berthed = next(each for each in starts if each is not None and each < sailed)
        actuals = Actuals(call.actuals.arrived, berthed, sailed=sailed)
        self.calls[call.id] = call = _with_listed_actuals(call, actuals, said._replace(status=DROPPED))
        if call.actuals.berthed is not None:
            self.leaves[call.id] = call.actuals.sailed

    def _lying(self, project: Project) -> list[Visit]:
        """Those who are alongside get their spots first, as an overlap matters only among them."""
        stays = [each for each in project.plan.visits if each.record and each.id not in self.leaves]
        past = Board(project, [each for each in stays if self._is_known(each)])
        calls = past.book.recorded
        berths = {name: calls[name].berth or LastReport.of(calls[name]).berth for name in self.leaves}
        names = {*listed_berths([each.listed for each in self.reports.values()]), *berths.values()} - {""}
        moorings = guess_moorings(sorted(names, key=berth_order), project.terminal)
        visits = []
        for name in sorted(
            self.leaves, key=lambda n: (calls[n].actuals.sailed is not None, calls[n].actuals.berthed)
        ):
            start, planned = calls[name].actuals.berthed, self.planned.get(name)
            assert start is not None
            planned = planned if planned and planned.place in past.book.places else None
            position = self.reports[name].listed.position_m if name in self.reports else None
            spot = listed_spot(past, name, moorings.get(berths[name]), position, planned)
            if visit := lying_visit(past, name, spot, start, self.leaves[name], planned):
                past.put(visit)
                visits.append(visit)
        return [*visits, *with_cranes_in_order(past, self.now)] if visits else []

    def _is_known(self, visit: Visit) -> bool:
        return self.calls[visit.call].actuals.berthed is not None


def _with_listed_actuals(call: Call, listed: Actuals, said: LastReport) -> Call:
    """A time that the planner typed is kept, and one that does not agree with it is left out."""
    imported, taken = call.imported | {PROGRESS: said.text}, {}
    for name in ("arrived", "berthed", "sailed"):
        present, value = getattr(call.actuals, name), getattr(listed, name)
        if present is None or imported.get(name) == str(present):
            taken[name] = value
            imported.pop(name, None)
            imported |= {} if value is None else {name: str(value)}
    actuals = replace(call.actuals, **taken)
    if actuals.berthed is not None and actuals.sailed is not None and actuals.sailed <= actuals.berthed:
        actuals = call.actuals
    return replace(call, actuals=actuals, imported=imported)
