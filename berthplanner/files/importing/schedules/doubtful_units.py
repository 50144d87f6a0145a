"""Columns of sizes that cannot be in metres, and do not say what they are in."""

from statistics import median
from typing import NamedTuple

from berthplanner.files.importing.cells.contents import number_parts
from berthplanner.files.importing.cells.labels import labelled_size
from berthplanner.files.importing.cells.quantities import METRES_IN, UNIT_NAMES, heading_unit, parse_quantity
from berthplanner.files.importing.formats.sheets import Row, quoted, spread
from berthplanner.files.importing.schedules.roles import DRAFT_ROLES, LENGTH_ROLES, SIZE_ROLES, Role
from berthplanner.files.importing.schedules.row_reader import PLAUSIBLE_M


class UnitDoubt(NamedTuple):
    column: int  # the one that shows it
    cause: str
    unit: str  # the likeliest
    columns: tuple[int, ...]  # all that the answer holds for
    is_of_all: bool  # of the file's sizes


def unit_doubt(
    header: tuple[str, ...], roles: tuple[Role, ...], rows: list[Row], settled: set[int]
) -> UnitDoubt | None:
    """Where lengths are in feet, so are beams and drafts, even those that would pass for metres."""
    unstated = [
        at
        for at, role in enumerate(roles)
        if role in SIZE_ROLES and at not in settled and not heading_unit(header[at])
    ]
    for measure, kinds in (("length", LENGTH_ROLES), ("draft", DRAFT_ROLES), ("beam", (Role.BEAM,))):
        for at in (each for each in unstated if roles[each] in kinds):
            texts = spread([text for row in rows if (text := row.cell(at))])
            found = ((parse_quantity(number_parts(labelled_size(text).value)[0]), text) for text in texts)
            bare = [(each.value, text) for each, text in found if each and each.value > 0 and not each.unit]
            if unit := _likely_unit([value for value, _ in bare], measure):
                is_of_all = (measure, unit) == ("length", "ft")
                alike = tuple(each for each in unstated if is_of_all or roles[each] in kinds)
                title = header[at][:60] or f"Column {at + 1}"
                cause = f"{title} seems to be in {UNIT_NAMES[unit]}, as in {quoted(max(bare)[1])}"
                return UnitDoubt(at, cause, unit, alike, is_of_all)
    return None


def _likely_unit(values: list[float], measure: str) -> str:
    """One or two slips of the finger do not make a unit."""
    most = PLAUSIBLE_M[measure][1]
    beyond = [value for value in values if value > most]
    if len(beyond) < 2 or len(beyond) < 0.2 * len(values):
        return ""
    return next((unit for unit in ("ft", "dm", "cm") if median(beyond) * METRES_IN[unit] <= 0.85 * most), "")
