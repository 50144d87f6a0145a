from dataclasses import replace
from datetime import date

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.schedule_csv import schedule_csv
from berthplanner.files.exporting.template import template_bytes
from berthplanner.files.importing.cells.written_times import DateOrder
from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.merging.changes import review_schedule, with_mapping
from berthplanner.files.importing.merging.schedule_plan import (
    Mooring,
    guess_moorings,
    listed_berths,
    with_listed_plan,
)
from berthplanner.files.importing.schedules.reading import read_schedule
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.model.calls import Actuals, Side
from berthplanner.model.places import Berth
from berthplanner.model.plan import Plan
from berthplanner.rules.checker import check
from berthplanner.rules.rulebook import rulebook_for
from tests.files.importing.reading import imported, review, schedule
from tests.harbour import at, call, project, visit

WEEK = "Vessel,Voyage,ETA,LOA,Moves\nAurora,1E,2026-03-02 08:00,200,500\nBoreas,7W,2026-03-03 08:00,150,300\n"


def edited(before, index, **changes):
    return replace(
        before, calls=tuple(replace(c, **changes) if n == index else c for n, c in enumerate(before.calls))
    )


def with_plan(before, text):
    read = schedule(text, before)
    found = review_schedule(before, read)
    return with_listed_plan(
        found.applied(), found, guess_moorings(listed_berths(read.calls), before.terminal)
    )


def test_the_same_file_twice_changes_nothing():
    once = imported(project(), WEEK + WEEK.partition("\n")[2])
    assert len(once.calls) == 2
    assert imported(once, WEEK) == once


def test_new_changed_and_gone():
    before = imported(project([call("Typed by hand")]), WEEK)
    found = review(before, WEEK.replace("02 08:00", "02 14:00").replace("Boreas", "Ceres"))
    assert found.summary == "1 new, 1 changed, 0 unchanged, 1 gone"
    assert found.changed[0].text(before.terminal.clock) == "ETA Mon 2 Mar 08:00 → Mon 2 Mar 14:00"
    assert [each.name for each in found.gone] == ["Boreas"]
    assert [each.cancelled for each in found.applied().calls] == [False] * 4
    assert found.applied(declined={2, 3}).calls == before.calls


def test_a_call_cancelled_as_gone_returns_with_the_schedule_but_the_planners_cancellation_holds():
    before = imported(project(), WEEK)
    without = review(before, WEEK.rpartition("Boreas")[0]).applied(cancelled=[before.calls[1].id])
    assert without.calls[1].cancelled
    assert [each.cancelled for each in imported(edited(without, 0, cancelled=True), WEEK).calls] == [
        True,
        False,
    ]


def test_an_unreadable_row_is_not_gone():
    assert not review(imported(project(), WEEK), WEEK.replace("2026-03-03", "soon")).gone


def test_the_planners_values_pins_and_plan_are_kept():
    before = edited(imported(project(), WEEK), 0, length_m=210.0, eta=at(9), priority=3.0, name="Aurora II")
    before = replace(before, plan=Plan((visit(before.calls[0].id, 9, pinned=True),)))
    assert imported(before, WEEK) == before
    later = WEEK.replace("02 08:00,200,500", "02 11:00,205,600")
    found = review(before, later)
    aurora = found.applied().calls[0]
    assert (aurora.name, aurora.length_m, aurora.eta, aurora.moves, aurora.priority) == (
        "Aurora II",
        210,
        at(11),
        600,
        3,
    )
    assert found.applied().plan == before.plan
    assert "your length 210 m is kept, not 205 m" in found.changed[0].text(before.terminal.clock)
    assert review(before, later, overwrite=True).applied().calls[0].length_m == 205


def test_matching():
    def kinds(first, second):
        header = "Vessel,IMO,Voyage,ETA\n"
        found = review(imported(project(), header + first), header + second)
        return [each.before.id if each.before else "new" for each in found.updates]

    assert kinds("Aurora,9000003,,2026-03-02", "Renamed,9000003,,2026-03-03") == ["c1"]
    assert kinds("M/V São-Tomé,,,2026-03-02", "SAO TOME,9000003,,2026-03-03") == ["c1"]
    assert kinds("Aurora,9000003,,2026-03-02", "Aurora,9000015,,2026-03-02") == ["new"]
    assert kinds("Aurora,,,2026-03-02", "Aurora,,,2026-03-09") == ["new"]
    assert kinds("Aurora,,012E,2026-03-02", "Aurora,,12E/13W,2026-03-12") == ["c1"]
    assert kinds("Aurora,,12E,2026-03-02", "Aurora,,13E,2026-03-03") == ["new"]
    assert kinds("Ferry,,,2026-03-02\nFerry,,,2026-03-03", "Ferry,,,2026-03-03\nFerry,,,2026-03-04") == [
        "c2",
        "new",
    ]


def test_handling_comes_from_the_times_only_without_moves():
    harbour = project(mooring_min=30, lashing_min=30)
    text = "Vessel,ETA,ETB,ETD,Moves\nAurora,2026-03-02 06:00,2026-03-02 08:00,2026-03-02 20:00,"
    first = imported(harbour, text + "0")
    assert (first.calls[0].handling_min, first.calls[0].wished_departure) == (11 * 60, at(20))
    second = imported(first, text + "400")
    assert (second.calls[0].handling_min, second.calls[0].moves) == (None, 400)
    assert imported(second, text + "400") == second
    assert imported(project([call("Aurora", 6)]), text).calls[0].handling_min is None


def test_an_empty_handling_cell_is_filled_from_the_times():
    text = "Vessel,ETA,Wished departure,Handling time (h)\nAurora,2026-03-02 06:00,2026-03-02 20:00,"
    assert [imported(project(), text + hours).calls[0].handling_min for hours in ("", "2.5")] == [
        14 * 60,
        150,
    ]


def test_the_register_remembers_listed_and_typed_figures():
    before = edited(imported(project(), WEEK), 0, beam_m=32.0)
    after = imported(before, "Vessel,ETA\nAURORA,2026-03-16 08:00")
    vessel = rulebook_for(after).vessel(after.calls[-1].id)
    assert (vessel.length_m, vessel.beam_m) == (200, 32)
    assert imported(after, WEEK.replace(",200,", ",205,")).register[0].length_m == 205


def test_actuals():
    text = "Vessel,ETA,ATA,ATB,ATD,Moves,Moves done\nAurora,2026-03-02 06:00,2026-03-02 07:00,2026-03-02 08:00,,400,150"
    assert imported(project(), text).calls[0].actuals == Actuals(at(7), at(8), 150)
    assert not imported(project(), text).plan.visits
    assert [each.start for each in imported(replace(project(), now=at(10)), text).plan.visits] == [at(8)]


def test_a_mapping_is_remembered_for_its_header():
    text = "Wer,Wann,Cut-off\nAurora,03/04/2026,01/04/2026"
    taught = schedule(text, roles={0: Role.NAME, 1: Role.ETA}, date_order=DateOrder.DMY)
    again = schedule("Title\n" + text.upper(), with_mapping(project(), taught.mapping()))
    assert again.calls[0].arrival.iso() == "2026-04-03T00:00"
    assert "day first, like the last file" in again.notes[0].message
    assert not schedule(WEEK).mapping().roles


def test_berths_and_times_become_the_plan():
    harbour = project(
        [call("Pinned")], [visit("Pinned", 30, pinned=True)], berths=(Berth("Berth 2", "North", 250),)
    )
    after, notes = with_plan(
        harbour,
        """Vessel,Berth,ETB,ETD,Moves,LOA
        Aurora,02,2026-03-02 08:00,2026-03-02 20:00,400,200
        Boreas,9,2026-03-02 08:00,2026-03-02 20:00,400,200
        Pinned,02,2026-03-02 00:00,2026-03-02 04:00,,""",
    )
    pinned, aurora = after.plan.visits
    assert pinned == harbour.plan.visits[0]
    assert (aurora.place, aurora.start, aurora.leave, aurora.cranes[0].count) == ("Berth 2", at(8), at(20), 2)
    assert [each.row for each in notes] == [3, 4]
    assert not check(after).violations


def test_strange_berths_share_a_single_quay():
    assert guess_moorings(["T1", "T2"], project().terminal) == {
        "T1": Mooring("North", 0, True),
        "T2": Mooring("North", 250, True),
    }


def test_our_own_csv_reads_back_whole():
    full = call(
        "=1+1", imo="9000003", line="@Line", service="A1", voyage="-7", beam_m=30.125, draft_in_m=9.5, draft_out_m=11.0,
        wished_departure=at(9), latest_departure=at(30), cargo_type="Boxes", side=Side.PORT,
        notes='Two\n"lines", here', actuals=Actuals(at(1)),
    )  # fmt: skip
    calls = [full, call("한빛", 2, moves=None, handling_min=200), call("NA", 3, moves=None, length_m=None)]
    before = project(
        calls, [visit("=1+1", 1, position_m=12.5), visit("한빛", 2, 6, 250, 2, 1)], timezone="Asia/Seoul"
    )
    before = replace(before, now=at(1))
    exported = schedule_csv(Edition(before, date(2026, 3, 1), date(2026, 3, 8), at(0))).decode()
    after, _ = with_plan(project(timezone="Asia/Seoul"), exported)
    assert [
        replace(each, id=each.name, imported={}, berth="", listed_stay=None, min_cranes=1, max_cranes=2)
        for each in after.calls
    ] == calls
    assert [
        (each.place, each.position_m, each.start, each.leave, each.cranes[0].count)
        for each in after.plan.visits
    ] == [
        ("North", 12.5, at(1), at(5), 2),
        ("North", 250, at(2), at(6), 1),
    ]
    assert not review(before, exported).changed


def test_every_column_of_the_empty_template_is_known(tmp_path):
    for suffix in (".csv", ".xlsx"):
        (path := tmp_path / f"template{suffix}").write_bytes(template_bytes(suffix))
        read = read_schedule(file_source(path))
        assert Role.IGNORED not in read.roles and len(set(read.roles)) == len(read.roles)
        assert not read.calls and not read.problems


def test_a_row_for_each_of_her_berths_is_one_call_that_shifts():
    rows = ("1,2026-03-02 08:00,2026-03-02 14:00,300", "4,2026-03-02 15:00,2026-03-02 18:00,150")
    text = "Vessel,ETA,Berth,ETB,ETD,Moves\n" + "\n".join(f"Sea Holly,2026-03-02 07:00,{row}" for row in rows)
    (shifts,) = imported(project(), text).calls
    assert (shifts.berth, shifts.moves) == ("1", 300)
    assert [(each.berth, each.moves) for each in shifts.shiftings] == [("4", 150)]
