"""The list of movements as a file of its own, for pilots and tugs."""

from dataclasses import replace
from datetime import date

from berthplanner.files.exporting.edition import Edition, Subject, edition_of
from berthplanner.files.exporting.listings.movements import movement_listing
from berthplanner.files.exporting.schedule_csv import csv_bytes
from berthplanner.model.project import Project

MOVEMENT_FORMATS = {".pdf": "PDF", ".xlsx": "Excel workbook", ".csv": "CSV", ".txt": "Text for a mail"}


def movements_edition(
    project: Project, first_day: date | None = None, last_day: date | None = None
) -> Edition:
    """By default, for one day: today, or the plan's first if today lies outside the plan."""
    whole = edition_of(project)
    usual = whole.today if whole.first_day <= whole.today <= whole.last_day else whole.first_day
    first_day = first_day or min(usual, last_day or usual)
    return replace(edition_of(project, first_day, last_day or first_day), subject=Subject.MOVEMENTS)


def movements_file(edition: Edition, suffix: str) -> bytes:
    """Any format but the PDF, which needs Qt."""
    if suffix == ".txt":
        return movements_text(edition).encode(errors="replace")
    listing = movement_listing(edition)
    if suffix == ".csv":
        headings = listing.all_headings
        return csv_bytes([headings, *([line.cells.get(name) for name in headings] for line in listing.lines)])
    from berthplanner.files.exporting.workbook import listing_workbook

    return listing_workbook(edition, listing)


def movements_text(edition: Edition) -> str:
    listing = movement_listing(edition)
    lines = [edition.title, f"{edition.period_text}. {edition.zone_text}. {edition.issue_text}."]
    lines += [f"{edition.faults_text}."] if edition.faults else []
    for line in listing.lines:
        cells = {name: line.cells[name] for name in listing.headings if line.cells.get(name)}
        times = " to ".join(cells.pop(name) for name in ("Starts", "Ends") if name in cells)
        lines += ["", f"{times}: {cells.pop('Movement')}, {cells.pop('Vessel', '')}"]
        lines.append(f"  From {cells.pop('From')} to {cells.pop('To')}")
        remarks = cells.pop("Remarks", "")
        facts = (
            f"{name[:-2]} {text} m" if name.endswith(" m") else f"{name} {text}"
            for name, text in cells.items()
        )
        lines += (f"  {text}" for text in (", ".join(facts), remarks) if text)
    return "\n".join([*lines, "", listing.key if listing.lines else "No vessel moves."]) + "\n"
