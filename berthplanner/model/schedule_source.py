"""Where a project's schedule comes from, and what an update from it does."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

from berthplanner.model.limits import Within


class PlanUpdate(StrEnum):
    MEND = "mend"  # replan with few changes
    AS_LISTED = "as_listed"  # take the schedule's own berths and times
    LEAVE = "leave"


@dataclass(frozen=True, slots=True)
class ScheduleSource:
    path: str  # of the file that was last read; the next is looked for in its folder
    checksum: str = ""  # of that file then
    is_watched: bool = True
    takes_any_name: bool = False  # any newer table in the folder, rather than only one that is named alike
    plan_update: PlanUpdate = PlanUpdate.MEND
    # What the planner said of how to read it. Empty: whatever the file shows.
    sheet: str = ""
    header_row: Annotated[int, Within(0, 10**7)] | None = None
    zone: str = ""
    encoding: str = ""
