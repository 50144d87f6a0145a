"""An empty schedule, with headings that the import knows."""

from berthplanner.files.exporting.schedule_csv import SCHEDULE_COLUMNS, csv_bytes
from berthplanner.files.exporting.sheets import HUNDREDTHS, TENTHS, TEXT, WHOLE, Column, Workbook
from berthplanner.model.errors import InputError

_TIME = "yyyy-mm-dd hh:mm"
_LOCAL = "Date and time at the terminal, such as 2027-03-01 14:30."
# By heading: width, number format, and the hint that Excel shows in the column's cells.
_COLUMNS = {
    "Vessel": (24, TEXT, "Needed. One row for each call."),
    "ETA": (18, _TIME, f"Needed. {_LOCAL}"),
    "Wished departure": (18, _TIME, f"Leaving later counts as late. {_LOCAL}"),
    "Latest departure": (18, _TIME, f"She must have left by then. {_LOCAL}"),
    "Length (m)": (11, TENTHS, "Overall. If empty, it comes from the vessel register, or is estimated."),
    "Beam (m)": (10, TENTHS, ""),
    "Draft in (m)": (12, TENTHS, ""),
    "Draft out (m)": (13, TENTHS, ""),
    "Moves": (9, WHOLE, "Discharge, load and restows together."),
    "Handling time (h)": (13, HUNDREDTHS, "Only where moves do not decide it, as for tankers."),
    "Side": (11, TEXT, "Port or Starboard, alongside. Empty is either."),
    "Notes": (36, TEXT, ""),
}
_ROWS_WITH_HINTS = 1000


def template_bytes(suffix: str) -> bytes:
    if suffix.lower() == ".csv":
        return csv_bytes([SCHEDULE_COLUMNS])
    if suffix.lower() != ".xlsx":
        raise InputError("A template is a workbook or a CSV file. End its name with .xlsx or .csv.")
    workbook = Workbook("Vessel schedule")
    looks = [_COLUMNS.get(heading, (13, TEXT, "")) for heading in SCHEDULE_COLUMNS]
    columns = [Column(heading, *look[:2]) for heading, look in zip(SCHEDULE_COLUMNS, looks, strict=True)]
    sheet = workbook.add_table("Schedule", columns)
    for number, (_, _, hint) in enumerate(looks):
        if hint:
            sheet.data_validation(
                1, number, _ROWS_WITH_HINTS, number, {"validate": "any", "input_message": hint}
            )
    return workbook.finish()
