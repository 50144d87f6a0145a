from dataclasses import replace

import pytest

from berthplanner.analysis.alternatives import other_placements
from berthplanner.analysis.hindrances import Kind
from berthplanner.analysis.why import Question, explain
from berthplanner.model.calls import PlaceTerms
from berthplanner.model.harbour import Harbour, MovementPool, PoolNeed
from berthplanner.model.layout import BerthUse, Exclusion
from berthplanner.model.places import Berth, Closure
from berthplanner.model.stoppages import Stoppage
from berthplanner.model.tides import Channel, HighWaterWindow, Tide
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check, check_visit
from berthplanner.solve.optimising import optimise
from tests.harbour import at, call, project, quay, visit
from tests.random_projects import random_project

ONE_SPOT = (quay(length_m=200),)


def without_cause(given, hindrance):
    def but(records, **changes):
        return tuple(replace(each, **changes) if each.name == subject else each for each in records)

    terminal, subject = given.terminal, hindrance.subject
    match hindrance.kind:
        case Kind.VESSEL:
            return replace(given, plan=given.plan.without([subject]))
        case Kind.DEADLINE:
            return replace(given, calls=tuple(replace(each, latest_departure=None) for each in given.calls))
        case Kind.TIDE:
            changes = {"tide": Tide(), "channel": replace(terminal.channel, depth_m=None)}
        case Kind.CLOSURE:
            closures = tuple(each for each in terminal.closures if each.place != subject)
            changes = {"closures": closures, "berths": but(terminal.berths, opens=None, closes=None)}
        case Kind.CRANE:
            changes = {"quays": tuple(replace(q, cranes=but(q.cranes, outages=())) for q in terminal.quays)}
        case Kind.GANGS:
            changes = {"shifts": but(terminal.shifts, max_gangs=None)}
    return replace(given, terminal=replace(terminal, **changes))


def answers(given, name, question):
    return [each for each in explain(given, name).reasons if each.question is question]


TIDAL = {"channel": Channel(5.0), "tide": Tide(windows=(HighWaterWindow(at(4), at(30)),))}
CASES = {
    "A lies at North 0–200 m from Mon 2 Mar 00:00 until Mon 2 Mar 04:00.": (
        [visit("A")],
        {"quays": ONE_SPOT},
    ),
    "A has QC1–QC2 from Mon 2 Mar 00:00 until Mon 2 Mar 04:00.": ([visit("A")], {"quays": (quay(cranes=2),)}),
    "The tide is too low for her 11 m draft: it lets her berth Mon 2 Mar 04:00.": ([], TIDAL),
    "North is closed there from Mon 2 Mar 00:00 until Mon 2 Mar 04:00 (dredging).": (
        [],
        {"closures": (Closure("North", at(0), at(4), reason="dredging"),)},
    ),
}


@pytest.mark.parametrize("words", CASES)
def test_she_berths_on_arrival_once_the_named_cause_is_gone(words):
    others, changes = CASES[words]
    given = project([call("A"), call("B")], [*others, visit("B", 4, 12, count=1)], **changes)
    (reason,) = answers(given, "B", Question.EARLIER)
    (hindrance,) = reason.hindrances
    assert hindrance.words == words
    freed = optimise(without_cause(given, hindrance), "fcfs", only=["B"]).project
    assert freed.plan.by_call()["B"].start == at(0)


def test_it_says_so_when_nothing_keeps_her():
    (reason,) = answers(project([call("A")], [visit("A", 3)]), "A", Question.EARLIER)
    assert (
        reason.words == "Nothing keeps her from berthing Mon 2 Mar 00:00 at North 0–200 m: that saves 33 USD."
    )


def test_it_names_who_has_her_preferred_place():
    calls = [call("A"), call("B", places=(PlaceTerms("North", 50),))]
    earlier, preferred, _ = explain(
        project(calls, [visit("A"), visit("B", position_m=200, first=2)]), "B"
    ).reasons
    assert "as soon as she can" in earlier.words
    assert preferred.question is Question.PREFERRED
    assert [each.subject for each in preferred.hindrances] == ["A"]


def test_it_explains_a_call_that_fits_nowhere_and_one_that_is_past():
    given = project([call("A"), call("B", length_m=900)], [visit("A")])
    assert "too long" in explain(given, "B").reasons[0].words
    assert "That is past" in explain(replace(given, now=at(1)), "A").summary
    assert other_placements(given, "B") == other_placements(replace(given, now=at(1)), "A") == ()


def test_a_placement_says_whom_it_displaces_and_what_it_costs():
    given = project([call("A"), call("B", priority=3)], [visit("A"), visit("B", 4)], quays=ONE_SPOT)
    best = other_placements(given, "B")[0]
    assert (best.visit.start, [(each.call, each.start) for each in best.displaced]) == (at(0), [("A", at(4))])
    assert best.cost_change == -2 * 4 * 11
    pinned = replace(given, plan=given.plan.with_visits([visit("A", pinned=True)]))
    assert not any(each.displaced for each in other_placements(pinned, "B"))


@pytest.mark.parametrize("seed", range(25))
def test_every_explanation_and_placement_holds(seed):
    given = optimise(random_project(seed, calls=6), "fcfs").project
    cost = check(given).cost
    for each in given.calls:
        for reason in explain(given, each.id).reasons:
            if reason.visit and all(found.kind is not Kind.PLACE for found in reason.hindrances):
                assert bool(check_visit(Board(given), reason.visit)) == bool(reason.hindrances)
                freed = given
                for hindrance in reason.hindrances:
                    freed = without_cause(freed, hindrance)
                assert check_visit(Board(freed), reason.visit) == []
        for placement in other_placements(given, each.id):
            verdict = check(replace(given, plan=placement.applied_to(given.plan)))
            assert not verdict.violations
            assert verdict.cost == pytest.approx(cost + placement.cost_change)


def test_lateness_is_told_in_its_parts():
    calls = [call("A"), call("B", wished_departure=at(6))]
    given = project(calls, [visit("A"), visit("B", 4, 10)], stoppages=(Stoppage(at(5), at(7), "Storm"),))
    (reason,) = answers(given, "B", Question.LATE)
    assert "4 h after her wished departure" in reason.words
    assert reason.words.endswith("takes 4 h waiting to berth; 4 h of work; 2 h of pauses (Storm).")


def test_it_says_what_limits_her_cranes():
    visits = [visit("A"), visit("B", 0, 8, position_m=300, first=2, count=1)]
    given = project([call("A"), call("B")], visits, quays=(quay(cranes=3),))
    assert answers(given, "A", Question.CRANES)[0].words.endswith("That is the most that her call allows.")
    assert [each.subject for each in answers(given, "B", Question.CRANES)[0].hindrances] == ["A"]


def test_it_names_the_exclusion_that_keeps_her_from_an_empty_berth():
    berths = (Berth("Gas"), Berth("Oil"), Berth("Barge", max_length_m=90))
    calls = [call("A", handling_min=240, cargo_type="gas"), call("B", handling_min=240)]
    visits = [visit("A", place="Gas", count=0), visit("B", 4, place="Gas", count=0)]
    apart = Exclusion((BerthUse("Gas", cargo_types=("gas",)), BerthUse("Oil")))
    oil, barge = answers(
        project(calls, visits, quays=(), berths=berths, exclusions=(apart,)), "B", Question.EMPTY
    )
    assert "lies at Gas with gas" in oil.hindrances[0].words and "exclusion" in oil.hindrances[0].words
    assert "too long for Barge" in barge.words


def test_it_names_the_tugs_that_another_vessel_has():
    harbour = Harbour((MovementPool("tugs", 1, 60, (PoolNeed(),)),))
    visits = [visit("A"), visit("B", 1, position_m=300, first=2)]
    (reason,) = answers(project([call("A"), call("B")], visits, harbour=harbour), "B", Question.EARLIER)
    assert reason.hindrances[0].words.startswith("Tugs: A and B would need 2")
