"""Says which columns were taken on thin evidence, and which were preferred to others."""

from collections.abc import Iterator

from berthplanner.files.importing.cells.contents import Contents, Kind
from berthplanner.files.importing.cells.zones import LOCAL, stated_zone
from berthplanner.files.importing.formats.sheets import Remark, Row, quoted
from berthplanner.files.importing.schedules.columns import column_contents
from berthplanner.files.importing.schedules.headings import WHEN, best_claim, sense_of
from berthplanner.files.importing.schedules.roles import ARRIVAL_ROLES, SIZE_ROLES, TIME_ROLES, Role
from berthplanner.files.importing.schedules.row_reader import Columns

_CONTESTED = frozenset({*TIME_ROLES, *SIZE_ROLES, Role.MOVES}) - {Role.CUT_OFF}


def column_notes(columns: Columns, rows: list[Row]) -> Iterator[Remark]:
    for message in (*_unnamed(columns), *_preferred(columns, rows)):
        yield Remark(None, message)


def _unnamed(columns: Columns) -> Iterator[str]:
    for roles, ideas, words in (
        ((Role.NAME,), {"vessel", "name"}, "the vessel"),
        (ARRIVAL_ROLES, {"arrival", "berthing", "berth"}, "the arrival"),
        *(
            ((role,), {"length", "beam", "draft"}, f"the {role}")
            for role in (Role.LENGTH, Role.BEAM, Role.DRAFT)
        ),
    ):
        used = next((columns.of[role] for role in roles if role in columns.of), [])
        at = max(used, key=lambda each: len(sense_of(columns.header[each]).ideas & ideas), default=None)
        said = sense_of(columns.header[at]).ideas if at is not None else ideas
        if at is not None and (not said & ideas or said & {"code", "number"}):
            yield f"No heading names {words}, so {quoted(columns.title(at))} was taken for it."


def _preferred(columns: Columns, rows: list[Row]) -> Iterator[str]:
    contents = column_contents(columns.header, rows)
    rivals: dict[Role, list[int]] = {}
    arrival = next((role for role in ARRIVAL_ROLES if role in columns.of), None)
    for at, _ in columns.others:
        claim, ideas = best_claim(columns.header[at], contents[at]), sense_of(columns.header[at]).ideas
        is_bare_date = ideas and ideas <= WHEN and contents[at].holds(Kind.DATE, unless=Kind.DATE_AND_TIME)
        role = claim.role if claim and claim.strength >= 7 else arrival if is_bare_date else None
        if contents[at].texts and role in _CONTESTED and role in columns.of:
            rivals.setdefault(role, []).append(at)
    for role, losers in rivals.items():
        taken, passed = (
            ", ".join(quoted(columns.title(at)) for at in each[:4]) for each in (columns.of[role], losers)
        )
        reason = _reason(columns, contents, columns.of[role], losers)
        yield f"{role.label} is read from {taken} rather than {passed}{reason}."


def _reason(columns: Columns, contents: list[Contents], taken: list[int], losers: list[int]) -> str:
    def has_times(places: list[int]) -> bool:
        return any(contents[at].holds(Kind.DATE_AND_TIME | Kind.CLOCK, unless=Kind.NUMBER) for at in places)

    def is_local(places: list[int]) -> bool:
        return all(stated_zone(columns.header[at]) in (None, LOCAL) for at in places)

    if has_times(taken) and not has_times(losers):
        return ", which has no times of day"
    return ", so as to keep to local time" if is_local(taken) and not is_local(losers) else ""
