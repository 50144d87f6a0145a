"""What shows only when a schedule's rows are seen together, or against the terminal's clock."""

from statistics import median_low

from berthplanner.files.importing.formats.sheets import Remark, quoted
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.model.calls import Call
from berthplanner.model.clock import Clock
from berthplanner.model.limits import LONGEST_HANDLING, LONGEST_PERIOD
from berthplanner.model.project import Project
from berthplanner.model.register import RegisteredVessel


def split_strays(calls: list[ScheduledCall], project: Project, problems: list[Remark]) -> list[ScheduledCall]:
    """The calls that one project can hold. Each of the others, years away from them, becomes a problem."""
    if not calls:
        return []
    clock = project.terminal.clock
    arrivals = [call.arrival.instant(clock) for call in calls]
    held = [call.eta for call in project.calls if not call.cancelled] + ([project.now] if project.now else [])
    reach = LONGEST_PERIOD - LONGEST_HANDLING  # leaves room for the last vessel's stay
    middle = median_low(arrivals)
    first = max([middle - reach // 2, *(each - reach for each in held)])
    last = min([middle + reach // 2, *(each + reach for each in held)])
    kept = []
    for call, arrival in zip(calls, arrivals, strict=True):
        if first <= arrival <= last:
            kept.append(call)
        else:
            others = "the other rows" if abs(arrival - middle) > reach // 2 else "the project's calls"
            cause = f"{quoted(call.name)} arrives in {call.arrival.wall.year}, years from {others}"
            problems.append(Remark(call.row, f"{cause}. The row was not read."))
    return kept


def clock_change_remarks(call: ScheduledCall, clock: Clock, problems: list[Remark]) -> None:
    for role, moment in call.times.items():
        if moment.has_time and (change := moment.clock_change(clock)):
            written = f"{quoted(call.name)}, {role.label}: {moment.wall:%Y-%m-%d %H:%M}"
            read = clock.iso(moment.instant(clock))[11:]
            if change > 0:
                problems.append(
                    Remark(
                        call.row, f"{written} does not exist, as the clocks go forward. It is read as {read}."
                    )
                )
            else:
                call.remarks.append(f"{written} comes twice, as the clocks go back. It is read as {read}.")


def name_from_project(calls: list[ScheduledCall], project: Project) -> None:
    """A row that has only her IMO number or call sign must not rename a vessel whose name is known."""
    if unnamed := [call for call in calls if call.is_unnamed]:
        named: list[RegisteredVessel | Call | ScheduledCall] = [
            *project.register,
            *project.calls,
            *(call for call in calls if not call.is_unnamed),
        ]
        by_imo = {each.imo: each.name for each in named if each.imo}
        by_call_sign = {each.call_sign.upper(): each.name for each in named}
        for call in unnamed:
            known = by_imo.get(call.imo) or (call.call_sign and by_call_sign.get(call.call_sign.upper()))
            if not known:
                call.remarks.append(f"She has no name, so she is called {quoted(call.name)}.")
            call.name = known or call.name
