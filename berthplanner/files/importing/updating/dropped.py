"""Tells a vessel that has left the list because she sailed from one that is no longer coming."""

from collections.abc import Sequence
from typing import NamedTuple

from berthplanner.files.importing.schedules.statuses import Status
from berthplanner.files.importing.updating.statuses import Report
from berthplanner.model.calls import Call
from berthplanner.model.plan import Visit


class LastReport(NamedTuple):
    """What the schedule last said of her progress, as `Call.imported` keeps it."""

    status: str = ""
    berthing: int | None = None
    departure: int | None = None
    berth: str = ""

    @property
    def text(self) -> str:
        return "|".join("" if each is None else str(each) for each in self)

    @staticmethod
    def of(call: Call) -> "LastReport":
        parts = call.imported.get(PROGRESS, "").split("|", 3)
        if len(parts) < 4:
            return LastReport()
        berthing, departure = (
            int(each) if each.isdecimal() and len(each) < 9 else None for each in parts[1:3]
        )
        return LastReport(parts[0], berthing, departure, parts[3])


PROGRESS = "progress"  # the key in `Call.imported`
DROPPED = "dropped"  # the status of one who is taken to have sailed because the list has lost her


def end_of_stay(call: Call, last_visit: Visit | None) -> int | None:
    """By a schedule that follows the vessels' progress, or else by the plan."""
    if (departure := LastReport.of(call).departure) is not None:
        return departure
    return last_visit.leave if last_visit else call.wished_departure


def has_had_her_stay(
    call: Call, last_visit: Visit | None, reports: Sequence[Report], earliest: int, latest: int
) -> bool:
    """The schedule that has lost her was made between `earliest` and `latest`."""
    if call.actuals.berthed is not None and call.actuals.berthed <= latest:
        return True
    end = end_of_stay(call, last_visit)
    if end is None or end <= earliest:
        return call.arrival < earliest
    said = LastReport.of(call)
    is_berth_taken = any(
        each.status is Status.ALONGSIDE and each.listed.berth == said.berth and (each.berthing or 0) < end
        for each in (reports if said.berth else ())
    )
    return end <= latest and not is_berth_taken
