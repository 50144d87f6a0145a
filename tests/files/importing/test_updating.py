"""A schedule's statuses, day after day. Monday is 2 March; the quay has berths 1 and 2."""

import os
from dataclasses import replace

import pytest

from berthplanner.analysis.past_calls import moved_on
from berthplanner.files.importing.formats.sources import file_source, text_source
from berthplanner.files.importing.schedules.reading import Choices, read_schedule
from berthplanner.files.importing.updating.proposal import Wishes, lines_of, propose
from berthplanner.files.importing.updating.watching import new_file, with_source
from berthplanner.model.calls import Actuals
from berthplanner.model.clock import Clock
from berthplanner.model.history import Forecast
from berthplanner.model.places import NamedStretch
from berthplanner.model.project import Project
from berthplanner.model.validation import require_sound
from berthplanner.rules.checker import check
from berthplanner.solve.optimising import optimise
from berthplanner.solve.replanning.past import with_actuals
from tests.harbour import at, call, project, quay, terminal, visit
from tests.shared_files import SHARED, needs_shared

EMPTY = project(quays=(quay(stretches=(NamedStretch("1", 0, 250), NamedStretch("2", 250, 500))),))


def listed(*rows, first="ETB"):
    """Each row is a name, a berth, two times in hours and a status."""
    lines = [f"Vessel,Berth,{first},ETD,Status,LOA,Moves"]
    for name, berth, comes, goes, status in rows:
        lines.append(f"{name},{berth},{Clock().iso(at(comes))},{Clock().iso(at(goes))},{status},200,200")
    return text_source("list", "\n".join(lines))


def updated(before, source, clock=None, **wishes):
    proposal = propose(before, read_schedule(source, project=before), Wishes(**wishes), clock)
    require_sound(proposal.mended)
    return proposal


def planned(proposal):
    return optimise(proposal.updated, "fcfs").project


def stays(project):
    names = {each.id: each.name for each in project.calls}
    return {names[v.call]: ((v.start - at(0)) / 60, (v.leave - at(0)) / 60) for v in project.plan.visits}


def named(project, name):
    return next(each for each in project.calls if each.name == name)


MONDAY = (("Aster", 1, 0, 7, "Departed"), ("Birch", 2, 8, 20, "Working"), ("Cedar", 1, 12, 18, "Planned"))


def test_those_that_have_berthed_keep_the_listed_times_and_berth():
    proposal = updated(EMPTY, listed(*MONDAY))
    after = planned(proposal)
    assert after.now == at(8) and proposal.progress.reason == "when Birch berthed"
    assert (stays(after)["Aster"], stays(after)["Birch"]) == ((0, 7), (8, 20))
    assert after.plan.by_id()[named(after, "Birch").id].position_m == 300  # the middle of T2, on the grid
    assert not check(after).violations
    assert updated(after, listed(*MONDAY)).updated == after


def test_the_clock_is_proposed_only_for_a_list_of_its_time():
    assert updated(EMPTY, listed(*MONDAY), clock=at(10)).updated.now == at(10)
    assert updated(EMPTY, listed(*MONDAY), clock=at(500)).updated.now == at(8)


def test_without_a_now_statuses_do_not_count():
    after = updated(EMPTY, listed(*MONDAY), is_now_typed=True).updated
    assert after.now is None and not after.plan.visits


def test_one_mistyped_date_does_not_carry_now_away():
    rows = (*MONDAY, ("Dogwood", 1, 30, 40, "Planned"), ("Elm", 2, 2, 900, "Departed"))
    after = updated(EMPTY, listed(*rows)).updated
    assert after.now == at(8) and stays(after)["Elm"] == (2, 8)


def test_a_vessel_that_drops_off_has_sailed_after_her_stay_and_is_gone_before_it():
    before = planned(updated(EMPTY, listed(*MONDAY, ("Dogwood", 1, 40, 50, "Planned"))))
    proposal = updated(before, listed(("Elm", 2, 22, 30, "Working"), ("Fir", 1, 60, 70, "Planned")))
    assert [each.name for each in proposal.progress.sailed] == ["Birch", "Cedar"]
    assert [each.name for each in proposal.review.gone] == ["Dogwood"]
    assert named(proposal.updated, "Cedar").actuals == Actuals(berthed=at(12), sailed=at(18))
    assert named(proposal.updated, "Dogwood").cancelled

    back = updated(proposal.updated, listed(("Elm", 2, 22, 30, "Working"), ("Cedar", 1, 45, 50, "Planned")))
    assert named(back.updated, "Cedar").actuals == Actuals() and stays(planned(back))["Cedar"][0] == 45


def test_a_list_that_lacks_most_calls_cancels_none_unasked():
    rows = [(f"Vessel {name}", 1, 20 + 10 * n, 25 + 10 * n, "Planned") for n, name in enumerate("ABCDEF")]
    before = planned(updated(EMPTY, listed(*MONDAY, *rows)))
    assert not any(each.cancelled for each in updated(before, listed(MONDAY[1], rows[-1])).updated.calls)


def test_one_still_expected_has_not_berthed_whatever_the_plan_said():
    before = planned(updated(EMPTY, listed(*MONDAY)))
    proposal = updated(before, listed(("Birch", 2, 8, 14, "Departed"), MONDAY[2]))
    assert stays(planned(proposal))["Cedar"][0] == 14
    assert lines_of(proposal)[0].broken == "She did not berth at Mon 2 Mar 12:00, as planned."


def test_arrived_is_alongside_unless_she_is_at_anchor_or_the_status_is_stale():
    rows = [
        ("Aster", 1, -90, -80, "Arrived"),
        ("Birch", 1, 2, 20, "Arrived"),
        ("Cedar", 2, 3, 30, "At anchor"),
    ]
    after = updated(EMPTY, listed(*rows, first="ETA")).updated
    assert stays(after) == {"Aster": (-90, -80), "Birch": (2, 20)}
    assert named(after, "Cedar").actuals == Actuals(arrived=at(3))


def test_a_typed_berthing_outlasts_the_next_list():
    before = updated(EMPTY, listed(*MONDAY)).updated
    before = with_actuals(before, at(10), {named(before, "Birch").id: Actuals(berthed=at(9))})
    assert stays(updated(before, listed(("Birch", 2, 8, 21, "Departed"))).updated)["Birch"] == (9, 21)


def test_each_eta_is_kept_with_the_time_it_was_given():
    before = updated(EMPTY, listed(*MONDAY[:2], ("Cedar", 1, 40, 50, "Planned"))).updated
    after = updated(before, listed(("Birch", 2, 8, 22, "Departed"), ("Cedar", 1, 46, 56, "Planned"))).updated
    assert named(after, "Cedar").forecasts == (Forecast(at(8), at(40)), Forecast(at(22), at(46)))


def test_old_calls_leave_for_the_history_and_a_list_does_not_bring_them_back():
    before = planned(updated(EMPTY, listed(*MONDAY)))
    rows = (
        MONDAY[0],
        ("Birch", 2, 8, 20, "Departed"),
        ("Cedar", 1, 12, 18, "Departed"),
        ("Elm", 1, 900, 910, "Working"),
    )
    after = updated(before, listed(*rows)).updated
    assert [each.name for each in after.calls] == ["Elm"]
    assert [(each.name, each.berth, each.stay_min) for each in after.history] == [
        ("Aster", "1", 420), ("Birch", "2", 720), ("Cedar", "1", 360),
    ]  # fmt: skip
    again = updated(after, listed(*rows))
    assert again.updated == after and again.review.archived == 3


def test_a_now_typed_a_year_late_loses_no_call():
    before = replace(project([call("Aster", 9)], [visit("Aster", 9)]), now=at(0))
    late = moved_on(before, at(9000))
    assert late.calls == moved_on(late, at(1)).calls == before.calls
    assert [(each.name, each.presumed) for each in moved_on(late, at(9001)).history] == [("Aster", True)]


def test_the_next_file_is_the_newest_that_is_named_alike(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text)
        os.utime(tmp_path / name, (1e9, 1e9))
        return tmp_path / name

    watching = with_source(EMPTY, first := write("calls 2026-03-02.csv", "a"), Choices())
    write("tides 2026-03-09.csv", "b")
    write("~$calls 2026-03-09.csv", "c")
    assert new_file(watching) is None
    assert write(first.name, "changed") == new_file(watching)
    assert write("calls 2026-03-03 (1).csv", "d") == new_file(watching)
    any_name = replace(watching, source=replace(watching.source, takes_any_name=True))
    assert new_file(any_name).name == "tides 2026-03-09.csv"


@needs_shared
@pytest.mark.parametrize(
    ("name", "now", "alongside", "sailed"),
    [
        ("busan_hpnt_ko", "2025-07-24T12:00", 2, 10),
        ("savannah_garden_city", "2026-08-19T02:55", 4, 2),
        ("copenhagen_malmo_semicolon", "2020-11-23T13:30", 1, 139),
    ],
)
def test_real_schedules_give_their_now_and_their_past(name, now, alongside, sailed):
    empty = Project(terminal(quays=(quay(length_m=3000, cranes=30),)))
    after = updated(empty, file_source(SHARED / "real" / "calls" / f"{name}.csv")).updated
    over = [each.record.has_sailed for each in after.plan.visits]
    assert (Clock().iso(after.now)[:16], over.count(False), over.count(True)) == (now, alongside, sailed)
    assert not check(after).violations
