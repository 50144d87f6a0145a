from dataclasses import replace

import pytest

from berthplanner.model.editing.bollards import bollard_row
from berthplanner.model.editing.calls import remove_calls
from berthplanner.model.editing.paths import value_at
from berthplanner.model.editing.places import Stranded, StrandedCalls, remove_places
from berthplanner.model.editing.rows import change_rows, insert_rows, remove_rows, with_values
from berthplanner.model.errors import InputError
from berthplanner.model.places import Bollard, Closure, Crane, CranePolicy
from berthplanner.model.validation import require_sound
from berthplanner.rules.checker import check
from tests.furnished import furnished, leaves
from tests.harbour import at, call, project, quay, visit

QUAYS, BERTHS = ("terminal", "quays"), ("terminal", "berths")
RAIL = (*QUAYS, 0, "cranes")
PLACES = [(QUAYS, 0), (QUAYS, 1), *((BERTHS, index) for index in range(4))]


def mentions(edited, name):
    return [path for path, value in leaves(edited) if value == name]


def cranes_by_call(edited, plan):
    rail = [crane.name for crane in value_at(edited, RAIL)]
    return {v.call: [rail[s.first : s.first + s.count] for s in v.cranes] for v in plan.visits if v.cranes}


@pytest.mark.parametrize(("path", "index"), PLACES)
def test_a_new_name_reaches_every_mention_of_a_place(path, index):
    before = furnished()
    place = value_at(before, path)[index]
    after = change_rows(before, path, {index: replace(place, name="Renamed")})
    assert mentions(after, "Renamed") == mentions(before, place.name)
    assert not mentions(after, place.name)
    assert check(after).is_valid


def test_two_berths_can_swap_names():
    before = furnished()
    j1, j2 = before.terminal.berths[:2]
    after = change_rows(before, BERTHS, {0: replace(j1, name="J2"), 1: replace(j2, name="J1")})
    assert (mentions(after, "J1"), mentions(after, "J2")) == (mentions(before, "J2"), mentions(before, "J1"))


@pytest.mark.parametrize(("path", "index"), PLACES)
def test_nothing_mentions_a_deleted_place(path, index):
    after = remove_rows(furnished(), path, [index], Stranded.ANYWHERE)
    assert not mentions(after, value_at(furnished(), path)[index].name)
    require_sound(after)


@pytest.mark.parametrize("name", ["Aurora", "Boreas", "Cirrus"])
def test_nothing_mentions_a_deleted_call(name):
    after = remove_calls(furnished(), [name])
    assert not mentions(after, name)
    assert check(after).is_valid


def test_a_rule_about_named_calls_goes_with_the_last_of_them_rather_than_bind_everyone():
    one_left = remove_calls(furnished(), ["Aurora"])
    assert one_left.terminal.exclusions[0].uses[0].calls == ("Cirrus",)
    assert remove_calls(one_left, ["Cirrus"]).terminal.exclusions == ()
    assert remove_calls(one_left, ["Boreas"]).terminal.blockings == ()


def test_an_exclusion_of_three_berths_does_not_become_one_of_two():
    assert remove_places(furnished(), {"J4"}).terminal.exclusions == ()


def test_a_call_is_not_let_go_anywhere_without_the_planners_word():
    with pytest.raises(StrandedCalls, match="Boreas may berth only at J1"):
        remove_places(furnished(), {"J1"})
    assert [c.cancelled for c in remove_places(furnished(), {"J1"}, Stranded.CANCEL).calls] == [
        False,
        True,
        False,
    ]
    freed = check(remove_places(furnished(), {"J1"}, Stranded.ANYWHERE))
    assert [(each.call, each.reason) for each in freed.unplanned] == [("Boreas", "J1 was deleted.")]


def test_a_berth_that_leaves_its_quay_lets_go_of_its_cranes():
    before = furnished()
    moved = change_rows(before, BERTHS, {0: replace(before.terminal.berths[0], quay="East")})
    for after in (moved, remove_places(before, {"North"})):
        assert after.plan.by_call()["Boreas"].cranes == after.published.plan.by_call()["Boreas"].cranes == ()


@pytest.mark.parametrize(
    ("gone", "left"),
    [
        ([0], {"Aurora": [["QC2"]], "Boreas": [["QC3", "QC4"]]}),
        ([1, 2], {"Aurora": [["QC1"]], "Boreas": [["QC4"]]}),
        ([0, 1], {"Boreas": [["QC3", "QC4"]]}),
    ],
)
def test_vessels_keep_the_cranes_that_are_left(gone, left):
    after = remove_rows(furnished(), RAIL, gone)
    assert cranes_by_call(after, after.plan) == cranes_by_call(after, after.published.plan) == left


@pytest.mark.parametrize("before", [0, 2, None])
def test_vessels_keep_their_cranes_when_one_joins_the_rail(before):
    after = insert_rows(furnished(), RAIL, [Crane("New")], before)
    assert cranes_by_call(after, after.plan) == {"Aurora": [["QC1", "QC2"]], "Boreas": [["QC3", "QC4"]]}


def test_counted_cranes_have_no_numbers_to_mend():
    before = project([call("A")], [visit("A")], quays=(quay(crane_policy=CranePolicy.COUNT),))
    assert remove_rows(before, RAIL, [0]).plan == before.plan


def test_cranes_are_planned_from_a_quays_first_to_its_last():
    equipped = insert_rows(project(quays=(quay(cranes=0),)), RAIL, [Crane("QC1")])
    assert equipped.terminal.quays[0].crane_policy is CranePolicy.FIXED
    assert remove_rows(equipped, RAIL, [0]).terminal.quays[0].crane_policy is CranePolicy.NONE


def test_calls_follow_their_service_to_a_new_name():
    before = furnished()
    after = change_rows(before, ("services",), {0: replace(before.services[0], name="AX2")})
    assert [each.service for each in after.calls] == ["AX2", "", ""]
    with pytest.raises(InputError, match="same name"):
        insert_rows(after, ("services",), [replace(after.services[0], name="ax2")])


def test_a_period_keeps_its_length_when_its_start_passes_its_end():
    closure = Closure("North", at(0), at(8))
    assert with_values(closure, {("start",): at(2)}) == Closure("North", at(2), at(8))
    assert with_values(closure, {("start",): at(24)}) == Closure("North", at(24), at(32))


def test_a_row_of_bollards():
    assert bollard_row(10, 65, 25, 7, "B", counts_down=True) == (
        Bollard("B9", 10),
        Bollard("B8", 35),
        Bollard("B7", 60),
    )
    with pytest.raises(InputError, match="50,001 bollards"):
        bollard_row(0, 50_000, 1)
