from dataclasses import replace

import pytest

from berthplanner.model.editing.spells import add_spells, change_spell, end_work_at, remove_spells
from berthplanner.model.errors import InputError
from berthplanner.model.plan import Spell
from tests.harbour import at, visit


def spell(start, end, count):
    return Spell(at(start), at(end), 0, count)


SPLIT = add_spells(visit("A", 0, 6, leave=7), [spell(2, 6, 1)])


def test_a_new_spell_takes_over_from_the_one_before():
    assert SPLIT.cranes == (spell(0, 2, 2), spell(2, 6, 1))


def test_a_boundary_moves_for_both_spells():
    expected = (spell(0, 3, 2), spell(3, 6, 1))
    assert (
        change_spell(SPLIT, 0, expected[0])
        == change_spell(SPLIT, 1, expected[1])
        == replace(SPLIT, cranes=expected)
    )
    with pytest.raises(InputError, match="no time for the spell beside it"):
        change_spell(SPLIT, 0, spell(0, 6, 2))


def test_her_work_and_her_stay_end_with_the_last_spell():
    longer = change_spell(SPLIT, 1, spell(2, 9, 1))
    assert (longer.end, longer.leave) == (at(9), at(10))
    assert end_work_at(SPLIT, at(1)) == visit("A", 0, 1, leave=2)


def test_a_deleted_spell_leaves_no_gap():
    assert remove_spells(SPLIT, [0]).cranes == (spell(0, 6, 1),)
    assert remove_spells(SPLIT, [1]).cranes == (spell(0, 6, 2),)
