"""A terminal from its schedule, and stays from its records."""

import random
from dataclasses import replace

import pytest

from berthplanner import optimise
from berthplanner.analysis.learning.fitting import study, with_learning
from berthplanner.analysis.stress import stress_test
from berthplanner.files.importing.formats.sources import text_source
from berthplanner.files.importing.schedules.reading import Choices
from berthplanner.files.importing.schedules.vessel_lists import read_vessel_list
from berthplanner.files.importing.setting_up.assumed import assumed_words
from berthplanner.files.importing.setting_up.new_berths import berth_offers
from berthplanner.files.importing.setting_up.past_calls import with_past_calls
from berthplanner.files.importing.setting_up.proposing import as_one_quay, as_separate_berths, bare_terminal
from berthplanner.files.importing.setting_up.starting import listed_calls, project_from
from berthplanner.files.importing.setting_up.vessels import with_vessels
from berthplanner.model.clock import Clock
from berthplanner.model.learning import EtaSlip, Learning
from berthplanner.model.project import Project
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.rules.stretches import berth_name
from berthplanner.solve.replanning.past import with_now
from tests.files.importing.reading import imported, schedule
from tests.harbour import at, call, project, visit

BARE = bare_terminal("Port Alder", "UTC")


def table(header, *rows):
    """Numbers in the second and third place are hours."""
    lines = (
        ",".join((name, Clock().iso(at(comes)), Clock().iso(at(goes)), *map(str, rest)))
        for name, comes, goes, *rest in rows
    )
    return "\n".join((f"Vessel,ETB,ETD,{header}", *lines))


def started(text, *quay):
    read = schedule(text)
    calls = listed_calls(BARE, read)
    return project_from(
        (as_one_quay(BARE, calls, *quay) if quay else as_separate_berths(BARE, calls)).terminal, read
    )


def berths(given):
    planned = optimise(given, "search", iterations=500, threads=1).project
    return {
        rulebook_for(planned).calls[each.id].name: berth_name(rulebook_for(planned), each)
        for each in planned.plan.visits
    }


def test_each_lies_at_her_listed_stretch():
    text = table(
        "Berth,Moves,LOA",
        ("Aster", 0, 12, "T2", 900, 280),
        ("Birch", 1, 9, "T1", 300, 150),
        ("Cedar", 20, 30, "T2", 700, 200),
    )
    assert berths(started(text, 700, 6)) == {"Aster": "T2", "Birch": "T1", "Cedar": "T2"}


def test_a_cruise_ship_waits_rather_than_take_the_oil_jetty():
    rows = [
        ("Aster", 0, 10, "Pier", "Cruise ship", 250),
        ("Birch", 1, 9, "Pier", "Cruise ship", 240),
        ("Cedar", 30, 40, "Jetty", "Oil tanker", 250),
    ]
    assert berths(started(table("Berth,Vessel type,LOA", *rows)))["Birch"] == "Pier"


def test_a_berth_where_vessels_lie_side_by_side_is_a_short_quay():
    rows = [(f"Barge {day}{n}", 48 * day, 48 * day + 20, "West", 80) for day in range(3) for n in "ab"]
    terminal = started(table("Berth,LOA", *rows)).terminal
    assert [(each.name, each.length_m) for each in terminal.quays] == [("West", 180)] and not terminal.berths


def test_gaps_in_a_series_of_berths_are_filled_where_calls_need_them():
    rows = [(f"Vessel {n}", 0, 20, berth) for n, berth in enumerate(("B1", "B3", "", ""))]
    assert [each.name for each in started(table("Berth", *rows)).terminal.berths] == ["B1", "B2", "B3", "B4"]


def test_a_later_schedule_offers_its_new_berth():
    given = started(table("Berth,LOA", ("Aster", 0, 9, "North", 100)))
    later = listed_calls(given.terminal, schedule(table("Berth,LOA", ("Birch", 9, 20, "South", 90))))
    assert [each.place.name for each in berth_offers(given, later)] == ["South"]


def test_few_moves_do_not_take_many_cranes():
    given = started(
        "Vessel,ETA,Moves,LOA\nAster,2026-03-02 08:00,100,300\nBirch,2026-03-05 08:00,3000,300", 800, 8
    )
    few, many = (
        each.cranes[0].count for each in optimise(given, "search", iterations=200).project.plan.visits
    )
    assert few == 1 and many >= 4


def history(count=120):
    """A stay is 4 h, and an hour for each 100 moves, give or take a tenth."""
    draw = random.Random(1)
    moves = [draw.randint(200, 2500) for _ in range(count)]
    rows = [
        (f"Vessel {n}", 30 * n, 30 * n + (4 + each / 100) * draw.uniform(0.9, 1.1), each)
        for n, each in enumerate(moves)
    ]
    return table("Moves", *rows, rows[5], ("Hulk", 0, 2000, 300))


def test_stays_are_learnt_despite_a_duplicate_and_an_absurd_row():
    given = with_past_calls(Project(as_one_quay(BARE, [], 800, 8).terminal), schedule(history())).project
    found = study(given)
    assert len(given.history) <= 121 and found.learning.accuracy.error_min < 90
    learnt = with_learning(given, replace(found.learning, in_use=True))
    text = "Vessel,ETA,Moves,Handling time (h)\nAster,2026-09-01 08:00,1600,\nBirch,2026-09-05 08:00,1600,7"
    aster, birch = optimise(imported(learnt, text), "search", iterations=200).project.plan.visits
    assert (aster.leave - aster.start) / 60 == pytest.approx(20, abs=1.5)
    assert birch.leave - birch.start == 8 * 60  # what is typed wins


def test_a_list_of_vessels_matches_across_spellings_and_recentres_one_alongside():
    given = with_now(
        project([replace(call("SEA HOLLY"), length_m=None)], [visit("SEA HOLLY", position_m=250)]), at(1)
    )
    assert "the length for 1 call" in assumed_words(given)
    after = with_vessels(
        given, read_vessel_list(text_source("list", "Vessel,LOA\nSEAHOLLY,300"), Choices())
    ).project
    assert "length" not in assumed_words(after) and after.plan.visits[0].position_m == 200


def test_the_stress_test_takes_learnt_slips_until_errors_are_typed():
    slips = Learning(in_use=True, slips=(EtaSlip(None, 600, 0, 50),))
    given = project([call("Aster")], [visit("Aster")], learning=slips)
    assert stress_test(given).vessels[0].delay_min == 600
    assert stress_test(given, replace(given.settings.stress, eta_spread_min=0)).vessels[0].delay_min == 0
