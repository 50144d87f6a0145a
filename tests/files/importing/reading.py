"""Short ways to read invented tables."""

from berthplanner.files.importing.formats.sources import text_source
from berthplanner.files.importing.merging.changes import review_schedule
from berthplanner.files.importing.schedules.reading import Choices, read_schedule
from berthplanner.files.importing.tides.reading import TideChoices, read_tides


def schedule(text, project=None, **choices):
    return read_schedule(text_source("calls.csv", text), Choices(**choices), project)


def tides(text, project=None, **choices):
    return read_tides(text_source("tides.txt", text), TideChoices(**choices), project)


def review(project, text, **options):
    return review_schedule(project, schedule(text, project), **options)


def imported(project, text):
    return review(project, text).applied()


def times(call):
    return call.arrival.iso(), call.departure and call.departure.iso()
