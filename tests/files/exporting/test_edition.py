from datetime import date

import pytest

from berthplanner import InputError
from berthplanner.files.exporting.crane_work import crane_jobs
from berthplanner.files.exporting.edition import edition_of
from berthplanner.files.exporting.wording import bollards_text, cranes_text
from berthplanner.model.clock import HOUR
from berthplanner.model.places import Bollard, CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.model.terminal import Shift
from tests.harbour import MONDAY, at, call, project, quay, visit

TUESDAY = date(2026, 3, 3)
WEEK = project(
    [call("A"), call("B"), call("C", 30), call("D", 60)],
    [visit("A", 20), visit("B", 22, position_m=200, first=2)],
)
VARYING = Visit("A", "North", 0, at(0), at(4), at(4), (Spell(at(0), at(2), 0, 1), Spell(at(2), at(4), 0, 3)))


def test_the_whole_plan_is_the_usual_period():
    edition = edition_of(WEEK)
    assert edition.period == (at(0), at(72))
    assert (edition.period_text, edition.faults) == ("Mon 2 Mar – Wed 4 Mar 2026", "2 unplanned calls")


def test_a_period_holds_whoever_is_alongside_or_arrives_unplanned():
    edition = edition_of(WEEK, TUESDAY, TUESDAY)
    assert [each.call for each in edition.visits] == ["B"]
    assert [each.id for each in edition.unplanned] == ["C"]


def test_a_period_that_ends_before_it_begins_is_refused():
    with pytest.raises(InputError, match="before it begins"):
        edition_of(WEEK, TUESDAY, date(2026, 3, 1))


def test_a_clock_change_shows_in_the_zone():
    edition = edition_of(project(timezone="Europe/Madrid"), date(2026, 3, 28), date(2026, 3, 29))
    assert edition.zone_text == "Times in Europe/Madrid (UTC+01:00, then UTC+02:00)"
    assert edition.period[1] - edition.period[0] == 47 * HOUR


def test_bollards_and_cranes_in_words():
    bollards = tuple(Bollard(f"B{number}", 30 * number) for number in range(10))
    edition = edition_of(
        project([call("A")], [visit("A", position_m=50, first=1)], quays=(quay(bollards=bollards),))
    )
    assert bollards_text(edition.book, edition.visits[0]) == "B1–B9"
    assert cranes_text(edition.board, edition.visits[0]) == "2 (QC2–QC3)"
    assert cranes_text(edition.board, VARYING) == "1–3 (QC1–QC3)"


def jobs_of(planned):
    return [
        (
            job.turn.name,
            job.crane,
            job.cranes,
            (job.start - MONDAY) / HOUR,
            (job.end - MONDAY) / HOUR,
            job.moves,
        )
        for job in crane_jobs(edition_of(planned))
    ]


def test_crane_work_is_cut_at_shifts_and_not_at_spells():
    shifts = (Shift("Night", 22 * HOUR, 3 * HOUR), Shift("Day", 8 * HOUR, 16 * HOUR))
    assert jobs_of(project([call("A")], [VARYING], shifts=shifts)) == [
        ("Night", "QC1", 1, 0, 3, 75),
        ("Night", "QC2", 1, 2, 3, 25),
        ("Night", "QC3", 1, 2, 3, 25),
        *(("Between shifts", crane, 1, 3, 4, 25) for crane in ("QC1", "QC2", "QC3")),
    ]


def test_without_shifts_a_pools_work_goes_by_day():
    pool = (quay(crane_policy=CranePolicy.COUNT),)
    assert jobs_of(project([call("A")], [visit("A", 23)], quays=pool)) == [
        ("Whole day", "", 2, 23, 24, 50),
        ("Whole day", "", 2, 24, 27, 150),
    ]


def test_overlapping_shifts_count_no_work_twice():
    shifts = (Shift("All", 0, 0), Shift("Early", HOUR, 2 * HOUR))
    jobs = jobs_of(project([call("A")], [visit("A")], shifts=shifts))
    assert [job[0] for job in jobs if job[1] == "QC1"] == ["All", "All + Early", "All"]
    assert sum(job[-1] for job in jobs) == 200
