"""What shows only when a schedule's rows are seen together, or against the terminal's clock."""

from statistics import median_low

from berthplanner.files.importing.formats.sheets import Remark, quoted
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.model.clock import DAY, Clock
from berthplanner.model.limits import LONGEST_HANDLING, LONGEST_PERIOD
from berthplanner.model.project import Project
from berthplanner.model.register import vessel_key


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


def attach_departures(
    calls: list[ScheduledCall],
    departure_rows: set[int],
    clock: Clock,
    problems: list[Remark],
    notes: list[Remark],
) -> list[ScheduledCall]:
    """In a list of movements, a departure's row ends the call that the vessel's last arrival began."""
    in_port: dict[str, ScheduledCall] = {}
    for call in sorted(calls, key=lambda each: each.arrival.instant(clock)):
        key = vessel_key(call.name)
        if call.row not in departure_rows:
            in_port[key] = call
        elif (came := in_port.pop(key, None)) and call.arrival.instant(clock) - came.arrival.instant(
            clock
        ) < 90 * DAY:
            came.times[Role.ETD] = call.arrival
            notes.append(Remark(call.row, f"The departure of the call in row {came.row}."))
        else:
            problems.append(
                Remark(
                    call.row,
                    f"{quoted(call.name)} departs, but no row has her arrival. The row was not read.",
                )
            )
    return [call for call in calls if call.row not in departure_rows]
