"""What is decided for all of a schedule's times together: their calendar and their zones."""

from datetime import date, datetime
from statistics import median_low
from typing import NamedTuple
from zoneinfo import ZoneInfo

from berthplanner.files.importing.cells.dates import (
    ORDER_WORDS,
    Calendar,
    doubtful_example,
    evident_order,
    open_stamps,
    reference_day,
)
from berthplanner.files.importing.cells.labels import labelled_time
from berthplanner.files.importing.cells.written_times import DateOrder, parse_stamp
from berthplanner.files.importing.cells.zones import LOCAL, STANDARD, stated_zone, zone_info
from berthplanner.files.importing.formats.sheets import Remark, Row, quoted, spread
from berthplanner.files.importing.schedules.roles import TIME_ROLES, Role
from berthplanner.files.importing.schedules.row_reader import Columns
from berthplanner.files.importing.schedules.tables import Table
from berthplanner.files.importing.tables.titles import dates_in, is_time_of_issue, lone_text, title_day
from berthplanner.model.clock import Clock
from berthplanner.model.project import Project


class Dating(NamedTuple):
    calendar: Calendar
    order: DateOrder | None  # None where no date depends on it
    doubtful_date: str
    notes: list[Remark]


def decide_dates(
    table: Table,
    roles: tuple[Role, ...],
    rows: list[Row],
    chosen: DateOrder | None,
    remembered: str,
    project: Project,
) -> Dating:
    dated = [at for at, role in enumerate(roles) if role in TIME_ROLES or role is Role.DAY]
    texts = [
        labelled_time(text).value for text in dict.fromkeys(row.cell(at) for row in rows for at in dated)
    ]
    if not any((stamp := parse_stamp(text)) and stamp.parts for text in texts):
        texts += (title_day(part.titles) for part in table.parts)
    texts += (text for row in rows if (line := lone_text(row)) for text in dates_in(line))
    stamps, notes = open_stamps(texts), []
    words = " ".join((*(table.header[at] for at in dated), table.title_text))
    order = chosen or evident_order(stamps, words)
    in_titles = [text for line in table.title_text.splitlines()[:200] for text in dates_in(line)]
    example = "" if order else doubtful_example(stamps)
    if example:
        # A cut-off's date is written as the ETA's is.
        others = [cell for row in spread(rows, 500) for cell in row.cells if len(cell) >= 8]
        whole_dates = (stamp for stamp in open_stamps(in_titles + others) if not stamp.lacks_year)
        order = evident_order([*stamps, *whole_dates])
        if order is None and remembered:
            order = DateOrder(remembered)
            how = f"{quoted(example)} is read {ORDER_WORDS[order]}"
            notes.append(Remark(None, f"{how}, like the last file with this header."))
    clock = project.terminal.clock
    present = project.now or (median_low(call.eta for call in project.calls) if project.calls else None)
    today = clock.local(present).date() if present else date.today()
    in_titles = [text for text in in_titles if (stamp := parse_stamp(text)) and not stamp.lacks_year]
    near = reference_day(texts, table.title_text, order or DateOrder.DMY, today, in_titles)
    if any(stamp.lacks_year for text in texts if (stamp := parse_stamp(text))):
        notes.append(Remark(None, f"Dates without a year are taken to be those nearest to {near}."))
    return Dating(
        Calendar(order or DateOrder.DMY, near), order if stamps else None, "" if order else example, notes
    )


def set_zones(columns: Columns, titles: list[str], chosen: str, clock: Clock) -> None:
    """Each column of times goes by its own heading, or that of its date or its time, or else by the titles."""
    seasons = [datetime(2024, month, 15, tzinfo=ZoneInfo(clock.zone)) for month in (1, 7)]

    def stated(text: str) -> str | None:
        """A schedule headed CET at a terminal that keeps CET and CEST goes by its wall clock."""
        zone = stated_zone(text)
        is_own = any(
            name in text.upper() for each in seasons if (name := each.tzname()) not in (None, "GMT", "UTC")
        )
        return LOCAL if zone == STANDARD or (zone and is_own) else zone

    overall = chosen or stated("\n".join(line for line in titles if not is_time_of_issue(line))) or LOCAL
    zone_info(overall, clock, 2024)
    for role in TIME_ROLES:
        for reading in columns.readings(role):
            heading = " ".join(columns.header[at] for at in reading)
            for at in reading:
                columns.zones[at] = chosen or stated(heading) or overall
