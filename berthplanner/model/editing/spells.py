"""Exact edits of a visit's crane spells, which keep them end to end."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import pairwise

from berthplanner.model.errors import InputError
from berthplanner.model.plan import Spell, Visit


def change_spell(visit: Visit, index: int, spell: Spell) -> Visit:
    """A neighbour that met its old start or end meets the new one."""
    spells, old = list(visit.cranes), visit.cranes[index]
    spells[index] = spell
    if index and spells[index - 1].end == old.start:
        spells[index - 1] = replace(spells[index - 1], end=spell.start)
    if index + 1 < len(spells) and spells[index + 1].start == old.end:
        spells[index + 1] = replace(spells[index + 1], start=spell.end)
    if spell.end <= spell.start:
        raise InputError("A spell must end after it starts. Correct one of the two times.")
    if any(each.end <= each.start for each in spells if each not in visit.cranes):
        raise InputError("That leaves no time for the spell beside it. Move or delete that one first.")
    return _worked_by(visit, spells)


def add_spells(visit: Visit, new: Iterable[Spell]) -> Visit:
    """Each takes over from the spell that is running when it starts."""
    spells = sorted((*visit.cranes, *new), key=lambda spell: spell.start)
    cut = [replace(spell, end=min(spell.end, following.start)) for spell, following in pairwise(spells)]
    return _worked_by(visit, [spell for spell in (*cut, *spells[-1:]) if spell.start < spell.end])


def remove_spells(visit: Visit, gone: Collection[int]) -> Visit:
    """The spell before takes over the time; failing one, the spell after."""
    kept: list[Spell] = []
    for index, spell in enumerate(visit.cranes):
        if index not in gone:
            kept.append(spell if kept else replace(spell, start=visit.cranes[0].start))
        elif kept:
            kept[-1] = replace(kept[-1], end=spell.end)
    return replace(visit, cranes=tuple(kept))


def end_work_at(visit: Visit, end: int) -> Visit:
    """Her last spell is drawn out or cut short, and she leaves as long after it as before."""
    spells = [spell for spell in visit.cranes if spell.start < end]
    last = [replace(spell, end=end) for spell in spells[-1:]]
    return replace(visit, end=end, leave=visit.leave + end - visit.end, cranes=(*spells[:-1], *last))


def _worked_by(visit: Visit, spells: list[Spell]) -> Visit:
    changed = replace(visit, cranes=tuple(spells))
    has_same_end = visit.cranes and visit.cranes[-1].end == spells[-1].end
    return changed if has_same_end else end_work_at(changed, spells[-1].end)
