"""The formats that a plan is published in. Those that are drawn need Qt, and are made in `ui.publishing`."""

from pathlib import Path

from berthplanner.files.exporting.edition import Edition
from berthplanner.model.errors import InputError

FORMATS = {
    ".pdf": "Berth plan (PDF)",
    ".png": "Chart picture (PNG)",
    ".svg": "Chart drawing (SVG)",
    ".xlsx": "Excel workbook",
    ".csv": "Schedule (CSV)",
    ".ics": "Calendar (iCalendar)",
}
ISSUED_FORMATS = FORMATS | {
    ".html": "Web page (HTML)",
    ".json": "DCSA Port Call events (JSON)",
    ".txt": "Changes for a mail (text)",
}
DRAWN = (".pdf", ".png", ".svg")
PAPERS = ("A4", "A3")
MOST_DAYS_PER_PAGE = 62


def format_of(path: Path, formats: dict[str, str] = FORMATS) -> str:
    suffix = path.suffix.lower()
    if suffix not in formats:
        raise InputError(
            f"The format of {path.name} is not known. End the name with one of {', '.join(formats)}."
        )
    return suffix


def data_file(edition: Edition, suffix: str) -> bytes:
    """Any format that is not drawn."""
    if suffix == ".xlsx":
        from berthplanner.files.exporting.workbook import plan_workbook

        return plan_workbook(edition)
    if suffix == ".txt":
        from berthplanner.files.exporting.mail_text import mail_text

        return mail_text(edition).encode(errors="replace")
    if suffix == ".html":
        from berthplanner.files.exporting.web.page import plan_page

        return plan_page(edition)
    if suffix == ".json":
        from berthplanner.files.exporting.dcsa_events import port_call_events

        return port_call_events(edition)
    if suffix == ".ics":
        from berthplanner.files.exporting.calendar_file import plan_calendar

        return plan_calendar(edition)
    from berthplanner.files.exporting.schedule_csv import schedule_csv

    return schedule_csv(edition)
