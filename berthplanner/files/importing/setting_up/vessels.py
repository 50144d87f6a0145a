"""Brings a list of vessels into a project's register."""

from dataclasses import dataclass, field, replace
from math import isclose

from berthplanner.files.importing.formats.sheets import Remark, quoted
from berthplanner.files.importing.schedules.reading import Schedule
from berthplanner.files.importing.setting_up.assumed import with_hulls_recentred
from berthplanner.model.fields import field_words
from berthplanner.model.project import Project
from berthplanner.model.register import RegisteredVessel, is_placeholder, vessel_key
from berthplanner.model.words import counted
from berthplanner.rules.rulebook import Rulebook

_SIZES = ("length_m", "beam_m", "draft_m")
_WORDS = ("imo", "call_sign", "vessel_type")


@dataclass
class VesselImport:
    project: Project
    added: int = 0
    changed: int = 0
    notes: list[Remark] = field(default_factory=list)

    @property
    def summary(self) -> str:
        book = Rulebook(self.project)
        lacking = sum("length_m" in book.vessel(call.id).estimated for call in self.project.calls)
        calls = counted(len(self.project.calls), "call")
        known = f" The length is now known for {len(self.project.calls) - lacking:,} of {calls}."
        return f"Vessels: {self.added:,} new, {self.changed:,} changed.{known if self.project.calls else ''}"


def with_vessels(project: Project, vessels: Schedule, overwrite: bool = False) -> VesselImport:
    """It fills gaps. A size that the register has already is kept, unless `overwrite` is given."""
    outcome, register = VesselImport(project), list(project.register)
    index = {key: at for at, each in enumerate(register) for key in _keys(each)}
    changed = set()
    for row in vessels.calls:
        listed = RegisteredVessel(
            row.name, row.imo, row.length_m, row.beam_m, row.draft_m, row.call_sign, row.vessel_type
        )
        if is_placeholder(row.name) or not any(getattr(listed, name) for name in (*_SIZES, "vessel_type")):
            outcome.notes.append(
                Remark(row.row, f"{quoted(row.name)} has no size or type, or is no one vessel.")
            )
            continue
        found = (index[key] for key in _keys(listed) if key in index)
        at = next((each for each in found if not _are_two(register[each], listed)), len(register))
        if at == len(register):
            register.append(listed)
        known = register[at]
        values = {
            name: value
            for name in (*_SIZES, *_WORDS)
            if (value := getattr(listed, name)) and (overwrite or not getattr(known, name))
        }
        for name in _SIZES:
            present, size = getattr(known, name), getattr(listed, name)
            if size and name not in values and not isclose(present, size, rel_tol=0.01):
                words = f"{quoted(row.name)} keeps her {field_words(name)} of {present:g} m, not {size:g} m."
                outcome.notes.append(Remark(row.row, words))
        register[at] = replace(known, **values)
        if register[at] != known and at < len(project.register):
            changed.add(at)
        index |= dict.fromkeys(_keys(register[at]), at)
    outcome.added, outcome.changed = len(register) - len(project.register), len(changed)
    outcome.project = with_hulls_recentred(project, replace(project, register=tuple(register)))
    return outcome


def _keys(vessel: RegisteredVessel) -> list[tuple[str, str]]:
    name = vessel_key(vessel.name)
    keys = ("imo", vessel.imo), (name, vessel.call_sign.upper()), ("", name)
    return [key for key in keys if key[1]]


def _are_two(one: RegisteredVessel, other: RegisteredVessel) -> bool:
    """Namesakes. A vessel that changes flag gets another call sign, but keeps her length."""
    if one.imo and other.imo:
        return one.imo != other.imo
    signs_differ = one.call_sign and other.call_sign and one.call_sign.upper() != other.call_sign.upper()
    return bool(
        signs_differ
        and one.length_m
        and other.length_m
        and not isclose(one.length_m, other.length_m, rel_tol=0.02)
    )
