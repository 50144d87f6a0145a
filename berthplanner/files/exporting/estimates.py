"""Warns of guessed figures before a plan goes out."""

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.wording import visit_status
from berthplanner.model.revisions import VisitStatus
from berthplanner.model.words import counted, one_line

_MOST_NAMED = 3


def estimate_warnings(edition: Edition) -> list[str]:
    """Her place on the quay rests on her length, and her tide on her draft."""
    book, warnings = edition.book, []
    ahead = (VisitStatus.PLANNED, VisitStatus.AGREED)
    vessels = {
        visit.call: book.vessel(visit.id) for visit in edition.visits if visit_status(book, visit) in ahead
    }
    for field, noun in (("length_m", "length"), ("draft_in_m", "draft")):
        if names := [one_line(each.name)[:40] for each in vessels.values() if field in each.estimated]:
            more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
            warnings.append(
                f"The {noun} is only an estimate for {counted(len(names), 'vessel')}: "
                f"{', '.join(names[:_MOST_NAMED])}{more}."
            )
    return warnings
