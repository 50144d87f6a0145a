"""Each rule at its limit: the last plan that passes, and the first that does not."""

from dataclasses import replace

import pytest

from berthplanner import check
from berthplanner.model.calls import Actuals, HandlingTime, PlaceTerms
from berthplanner.model.costs import CostOverrides
from berthplanner.model.layout import BerthUse, Blocking, Exclusion, Spacing, SpacingKind
from berthplanner.model.places import Berth, Closure, Crane, CranePolicy, DepthStretch, Outage
from berthplanner.model.plan import Spell
from berthplanner.model.terminal import Shift
from berthplanner.model.tides import Channel, HighWaterWindow, Tide, TideKind, TidePoint
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.cost import Cost
from berthplanner.rules.rulebook import rulebook_for
from tests.harbour import at, call, project, quay, visit

PAIR = (call("Aurora"), call("Boreas"))
JETTIES = {"quays": (), "berths": (Berth("Inner"), Berth("Outer"), Berth("Third"))}


def broken(calls, visits, **terminal):
    return sorted(violation.rule.value for violation in check(project(calls, visits, **terminal)).violations)


def tanker(name, **changes):
    return call(name, handling_min=240, **changes)


def moored(name, place, start=0, leave=None):
    return visit(name, start, place=place, count=0, leave=leave)


def test_an_overlap_is_named_once_with_its_vessels_place_and_time():
    [clash] = check(project(PAIR, [visit("Aurora"), visit("Boreas", 3, position_m=150, first=2)])).violations
    assert clash.message == "Aurora and Boreas overlap at North for 1 h from Mon 2 Mar 03:00."
    assert (clash.calls, clash.time) == (("Aurora", "Boreas"), at(3))


@pytest.mark.parametrize(
    ("position", "terminal", "rules"),
    [
        (200, {}, []),
        (220, {"clearance_m": 20}, []),
        (219, {"clearance_m": 20}, ["clearance"]),
        (229, {"clearance_m": 20, "clearance_share": 0.15}, ["clearance"]),
        (301, {}, ["off-quay"]),
    ],
)
def test_room_along_the_quay(position, terminal, rules):
    assert broken(PAIR, [visit("Aurora"), visit("Boreas", position_m=position, first=2)], **terminal) == rules


@pytest.mark.parametrize(("start", "rules"), [(4.5, []), (4.25, ["turnaround"])])
def test_turnaround(start, rules):
    assert broken(PAIR, [visit("Aurora"), visit("Boreas", start)], turnaround_min=30) == rules


def test_mooring_and_lashing_frame_the_crane_work():
    worked = replace(visit("Aurora", 0.5, leave=5), start=at(0))
    assert broken(PAIR[:1], [worked], mooring_min=30, lashing_min=30) == []
    assert broken(PAIR[:1], [worked], mooring_min=30, lashing_min=31) == ["times"]
    assert broken(PAIR[:1], [worked], mooring_min=31) == ["crane-spells", "work"]


@pytest.mark.parametrize(("position", "draft", "rules"), [(100, 12, []), (101, 12, ["depth"]), (101, 10, [])])
def test_depth_by_stretch(position, draft, rules):
    quays = (quay(depth_m=15, depths=(DepthStretch(300, 500, 10),)),)
    assert (
        broken(
            [call("Aurora", draft_in_m=9, draft_out_m=draft)],
            [visit("Aurora", position_m=position)],
            quays=quays,
        )
        == rules
    )


def test_a_berth_on_a_quay_meets_its_closures_and_other_vessels():
    berths = (Berth("B1", "North", 100),)
    at_berth = visit("Aurora", place="B1")
    assert broken(
        PAIR[:1], [at_berth], berths=berths, closures=(Closure("North", at(3), at(9), 299, 400),)
    ) == ["closure"]
    assert (
        broken(PAIR[:1], [at_berth], berths=berths, closures=(Closure("North", at(4), at(9), 0, 400),)) == []
    )
    assert broken(PAIR, [at_berth, visit("Boreas", position_m=250, first=2)], berths=berths) == ["overlap"]


@pytest.mark.parametrize(
    ("limits", "rules"),
    [
        (
            {"max_length_m": 200, "max_beam_m": 30, "cargo_types": ("Oil",), "opens": at(0), "closes": at(4)},
            [],
        ),
        ({"max_length_m": 199}, ["berth-limit"]),
        ({"max_beam_m": 29}, ["berth-limit"]),
        ({"max_draft_m": 10}, ["berth-limit"]),
        ({"cargo_types": ("gas",)}, ["berth-limit"]),
        ({"opens": at(1)}, ["closure"]),
        ({"closes": at(3)}, ["closure"]),
    ],
)
def test_a_berths_limits(limits, rules):
    vessel = tanker("Aurora", beam_m=30, cargo_type="oil")
    assert broken([vessel], [moored("Aurora", "J")], berths=(Berth("J", **limits),)) == rules


@pytest.mark.parametrize(("first", "rules"), [(2, []), (1, ["crane-crossing"]), (3, ["crane-missing"])])
def test_cranes_keep_their_order(first, rules):
    assert broken(PAIR, [visit("Aurora"), visit("Boreas", position_m=300, first=first)]) == rules


def test_reach_and_outages():
    def with_second(crane, **changes):
        return (replace(quay(**changes), cranes=(Crane("QC1"), crane, Crane("QC3"), Crane("QC4"))),)

    out = Crane("QC2", outages=(Outage(at(3), at(8)),))
    assert broken(PAIR[:1], [visit("Aurora")], quays=with_second(Crane("QC2", 200))) == ["crane-reach"]
    assert broken(PAIR[:1], [visit("Aurora")], quays=with_second(Crane("QC2", 199))) == []
    assert broken(PAIR[:1], [visit("Aurora")], quays=with_second(out)) == ["crane-outage"]
    both, pool = [visit("Aurora"), visit("Boreas", position_m=300)], CranePolicy.COUNT
    assert broken(PAIR, both, quays=with_second(Crane("QC2"), crane_policy=pool)) == []
    assert broken(PAIR, both, quays=with_second(out, crane_policy=pool)) == ["crane-pool"]


def test_a_shift_limits_gangs_over_all_quays_by_the_wall_clock():
    visits, quays = [visit("Aurora"), visit("Boreas", place="East")], (quay(), quay("East"))
    assert broken(PAIR, visits, quays=quays, shifts=(Shift("Night", 22 * 60, 60, 3),)) == ["gangs"]
    assert (
        broken(PAIR, visits, quays=quays, shifts=(Shift("Night", 22 * 60, 60, 3),), timezone="Europe/Madrid")
        == []
    )


def test_a_group_may_vary_only_under_that_policy_and_within_its_limit():
    varying = replace(visit("Aurora"), cranes=(Spell(at(0), at(2), 0, 3), Spell(at(2), at(4), 0, 1)))
    calls, variable = [call("Aurora", max_cranes=3)], CranePolicy.VARIABLE
    assert broken(calls, [varying]) == ["crane-spells"]
    assert broken(calls, [varying], quays=(quay(crane_policy=variable),)) == []
    assert broken(calls, [varying], quays=(quay(crane_policy=variable, max_crane_change=1),)) == [
        "crane-change"
    ]


def test_interference_and_distance_from_the_yard_lengthen_the_work():
    away = [call("Aurora", places=(PlaceTerms("North", 100),))]
    assert broken(away, [visit("Aurora", end=6)], quays=(quay(slowdown_per_m=0.005),)) == []
    assert broken(away, [visit("Aurora", end=5.9)], quays=(quay(slowdown_per_m=0.005),)) == ["work"]
    assert broken(away, [visit("Aurora", end=5.7)], quays=(quay(interference=0.5),)) == []  # 8 h / √2
    assert broken(away, [visit("Aurora", end=5.6)], quays=(quay(interference=0.5),)) == ["work"]


def test_handling_times_by_crane_count_and_lay_by():
    listed = [call("Aurora", handling_by_cranes=(HandlingTime(2, 180),))]
    assert broken(listed, [visit("Aurora", end=3)]) == []
    assert broken(listed, [visit("Aurora", end=9, count=1)]) == ["crane-count"]
    assert broken([tanker("Aurora", lay_by=True)], [moored("Aurora", "North")]) == []


@pytest.mark.parametrize(("kind", "distance"), [(SpacingKind.ADJACENT, 210), (SpacingKind.OPPOSITE, 80)])
def test_spacing(kind, distance):
    calls, visits = (
        [tanker("Aurora"), tanker("Boreas")],
        [moored("Aurora", "Inner"), moored("Boreas", "Outer")],
    )
    assert broken(calls, visits, spacings=(Spacing(kind, "Inner", "Outer", distance, 10),), **JETTIES) == []
    assert broken(
        calls, visits, spacings=(Spacing(kind, "Inner", "Outer", distance - 1, 10),), **JETTIES
    ) == [kind.value]


@pytest.mark.parametrize(
    ("condition", "rules"),
    [
        ({"min_length_m": 200, "cargo_types": ("gas",), "calls": ("Boreas",)}, ["exclusion"]),
        ({"min_length_m": 201}, []),
        ({"cargo_types": ("oil",)}, []),
        ({"calls": ("Aurora",)}, []),
    ],
)
def test_an_exclusion_depends_on_each_vessel(condition, rules):
    calls = [tanker("Aurora"), tanker("Boreas", cargo_type="gas")]
    rule = Exclusion((BerthUse("Inner"), BerthUse("Outer", **condition)))
    assert (
        broken(
            calls, [moored("Aurora", "Inner"), moored("Boreas", "Outer", 3)], exclusions=(rule,), **JETTIES
        )
        == rules
    )


@pytest.mark.parametrize(("leave", "rules"), [(4, ["blocking"]), (6, [])])
def test_a_blocked_vessel_waits_at_her_berth(leave, rules):
    visits = [moored("Aurora", "Inner", leave=leave), moored("Boreas", "Outer", 2)]
    rule = Blocking(BerthUse("Inner"), (BerthUse("Outer"),))
    assert broken([tanker("Aurora"), tanker("Boreas")], visits, blockings=(rule,), **JETTIES) == rules


# Half tide, 2 m, at 03:00 and 09:00, and again 12 h later.
CURVE = Tide(tuple(TidePoint(at(6 * n), 4.0 * (n % 2)) for n in range(5)), TideKind.EXTREMES)


@pytest.mark.parametrize(
    ("start", "changes", "rules"),
    [
        (4, {}, []),
        (3.9, {}, ["tide"]),
        (4.1, {}, ["tide"]),
        (1, {"needs_tide": False}, []),
        (1, {"draft_in_m": 9}, []),
    ],
)
def test_the_whole_passage_needs_water_enough(start, changes, rules):
    vessel = call("Aurora", **{"draft_in_m": 11.5, **changes})
    assert broken([vessel], [visit("Aurora", start)], tide=CURVE, channel=Channel(10, 60, 0.5)) == rules


def test_waiting_for_the_tide_outside_frees_the_berth_but_is_paid_for():
    tide = Tide(windows=(HighWaterWindow(at(0), at(2)), HighWaterWindow(at(12), at(14))))
    verdict = check(
        project(
            [call("Aurora", needs_tide=True)],
            [visit("Aurora", 1)],
            tide=tide,
            channel=Channel(None, 60, 0, False),
        )
    )
    assert verdict.is_valid
    assert verdict.terms == Cost(stay=13)


def test_beyond_the_tide_table_a_deep_vessel_gets_a_warning_and_no_guess():
    verdict = check(
        project([call("Aurora", 48, draft_in_m=12)], [visit("Aurora", 48)], tide=CURVE, channel=Channel(10))
    )
    assert verdict.is_valid
    assert [warning.rule.value for warning in verdict.warnings] == ["tide-unchecked"]


def test_the_end_of_the_tide_table_is_no_tide_to_wait_for():
    waited = project([call("Aurora", draft_in_m=12)], [visit("Aurora", 48)], tide=CURVE, channel=Channel(10))
    assert [each.rule.value for each in check(waited).violations] == ["tide"]


def test_cost_by_term_with_priority_and_overrides():
    terms = PlaceTerms("North", 100, costs=CostOverrides(place=7))
    vessel = call(
        "Aurora",
        priority=2,
        wished_departure=at(5),
        places=(terms,),
        costs=CostOverrides(stay_per_hour=0, overrun_per_hour=3),
    )
    verdict = check(project([vessel], [visit("Aurora", 2)], horizon=at(1)))
    assert verdict.costs["Aurora"] == Cost(waiting=40, stay=0, delay=40, overrun=6, deviation=10, place=7)
    assert verdict.cost == 103


def test_dropping_a_vessel_never_pays_and_a_cancelled_one_does_not_count():
    assert (
        check(project(PAIR, [visit("Aurora"), visit("Boreas", 99)])).rank
        < check(project(PAIR, [visit("Aurora")])).rank
    )
    assert check(
        project([call("Aurora"), call("Boreas", cancelled=True)], [visit("Aurora"), visit("Boreas")])
    ).is_valid


def test_what_is_missing_is_estimated_and_marked():
    vessel = rulebook_for(project([call("Aurora", length_m=None, max_cranes=None)])).vessel("Aurora")
    assert (vessel.length_m, vessel.max_cranes) == (250, 4)
    assert "length_m" in vessel.estimated
    assert "moves" not in vessel.estimated


def test_an_actual_arrival_counts_only_once_there_is_a_now():
    late = project([call("Aurora", actuals=Actuals(arrived=at(2)))], [visit("Aurora")])
    assert check(late).is_valid
    assert [violation.rule.value for violation in check(replace(late, now=at(3))).violations] == ["arrival"]


def test_checking_one_visit_finds_what_a_full_check_would():
    before = project(PAIR, [visit("Aurora"), visit("Boreas", 9)])
    moved = visit("Boreas", 1, position_m=100)
    after = replace(before, plan=before.plan.with_visits([moved]))
    assert set(check_visit(Board(before), moved)) == set(check(after).violations) != set()
