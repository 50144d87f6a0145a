"""Issues revisions without writing files."""

import csv
import io
from dataclasses import replace

from icalendar import Calendar

from berthplanner.files.exporting.formats import data_file
from berthplanner.files.exporting.issuing import IssueChoices, next_edition, with_revision
from berthplanner.model.revisions import IssuedFile
from tests.harbour import at, call, project, visit


def week():
    """Aurora and Cirrus are the Alder Line's, Boreas and Dorado the Birch Line's. One calls each day."""
    names = ("Aurora", "Boreas", "Cirrus", "Dorado")
    calls = [
        call(name, 24 * day, line=("Alder Line", "Birch Line")[day % 2], draft_in_m=9, notes="Owes us money")
        for day, name in enumerate(names)
    ]
    return project(calls, [visit(name, 24 * day) for day, name in enumerate(names)])


def issue(planned, suffix=".ics", **choices):
    """The project with the revision, and the edition that went out. All are issued in the same minute."""
    chosen = IssueChoices(**choices)
    edition = next_edition(planned, chosen, at(-24))
    return with_revision(planned, edition, chosen, (IssuedFile(f"plan{suffix}"),)), edition


def moved(planned, name, hour):
    return replace(planned, plan=planned.plan.with_visits([visit(name, hour)]))


def with_call(planned, call_id, **changes):
    calls = tuple(replace(each, **changes) if each.id == call_id else each for each in planned.calls)
    return replace(planned, calls=calls)


def second_edition(**choices):
    """Aurora berths two hours later, Cirrus is cancelled, and Electra is new."""
    planned = with_call(moved(issue(week())[0], "Aurora", 2), "Cirrus", cancelled=True)
    planned = replace(planned, calls=(*planned.calls, call("Electra", 96, line="Alder Line", draft_in_m=9)))
    return issue(moved(planned, "Electra", 96), **choices)[1]


def events(edition):
    return {
        str(each["summary"]): each for each in Calendar.from_ical(data_file(edition, ".ics")).walk("VEVENT")
    }


def csv_rows(edition):
    return list(csv.DictReader(io.StringIO(data_file(edition, ".csv").decode("utf-8-sig"))))
