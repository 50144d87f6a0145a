"""Recognises a list of movements by its columns."""

import re

from berthplanner.files.importing.cells.contents import Contents, Kind
from berthplanner.files.importing.formats.sheets import Row
from berthplanner.files.importing.schedules.headings import WHEN, sense_of
from berthplanner.files.importing.schedules.movements.kinds import (
    LEAVING,
    labelled_movement,
    movement_in_cell,
    open_water,
)
from berthplanner.files.importing.schedules.roles import ARRIVAL_ROLES, DEPARTURE_ROLES, Role
from berthplanner.files.importing.schedules.statuses import status_of

_EVENTS = frozenset({"arrival", "berthing", "departure", "unberthing"})


def with_movement_roles(
    header: tuple[str, ...], roles: list[Role], contents: list[Contents], rows: list[Row], is_titled_so: bool
) -> list[Role]:
    """Its rows have one time, and something that says which way she goes then."""
    roles = list(roles)
    ideas = [sense_of(heading).ideas for heading in header]
    direction = _direction_column(ideas, roles, contents)
    origin, destination = (_place_column(ideas, roles, contents, idea) for idea in ("start", "end"))
    places = [text for at in (origin, destination) if at is not None for text in contents[at].texts]
    goes_to_sea = None not in (origin, destination) and sum(map(bool, map(open_water, places))) > 0.15 * len(
        places
    )
    if Role.MOVEMENT not in roles:
        times = _times_of_movement(header, ideas, roles, contents, direction is not None)
        is_labelled = any(labelled_movement(row.cell(at))[0] in LEAVING for row in rows for at in times)
        is_plain = not any(ideas[at] & _EVENTS for at in times)
        if direction is not None or (is_plain and (is_titled_so or is_labelled or goes_to_sea)):
            for at in times:
                roles[at] = Role.MOVEMENT
    if Role.MOVEMENT in roles:
        roles = [
            Role.IGNORED if role is Role.ETD and ideas[at] - WHEN == {"end"} else role
            for at, role in enumerate(roles)
        ]
        for place, role in ((origin, Role.ORIGIN), (destination, Role.DESTINATION)):
            if place is not None:
                roles[place] = role
    if direction is not None and (Role.MOVEMENT in roles or _has_either_time(roles, rows)):
        roles[direction] = Role.DIRECTION
    return roles


def _direction_column(ideas: list[frozenset[str]], roles: list[Role], contents: list[Contents]) -> int | None:
    for at, each in enumerate(contents):
        is_named = "movement" in ideas[at] and not ideas[at] & WHEN
        if (
            roles[at] in (Role.IGNORED, Role.VESSEL_TYPE)
            and each.texts
            and (is_named or len(set(each.texts)) < 8)
        ):
            ways = [
                movement_in_cell(text)
                for text in each.texts
                if len(text) > 1 or is_named or "type" in ideas[at]
            ]
            known = [way for way in ways if way]
            has_both = len(set(known)) > 1 and not set(known).isdisjoint(LEAVING)
            # "Arrived" and "Sailed" beside an ETA say how far she has come.
            is_status = not is_named and all(map(status_of, each.texts))
            if len(known) * 2 > len(each.texts) and (is_named or has_both) and not is_status:
                return at
    return None


def _place_column(
    ideas: list[frozenset[str]], roles: list[Role], contents: list[Contents], idea: str
) -> int | None:
    for at, said in enumerate(ideas):
        is_place = not contents[at].holds(Kind.DATE | Kind.CLOCK, unless=Kind.NUMBER)
        if said - {"berth", "berthing", "place"} == {idea} and is_place and roles[at] is Role.IGNORED:
            return at
    return None


def _times_of_movement(
    header: tuple[str, ...],
    ideas: list[frozenset[str]],
    roles: list[Role],
    contents: list[Contents],
    has_way: bool,
) -> list[int]:
    """ "Start" and "End" are those of the pilotage, "ATA/ATD" is either, and a pilot's "ETA" is any movement's."""
    timed = [
        at
        for at, role in enumerate(roles)
        if role in (*ARRIVAL_ROLES, *DEPARTURE_ROLES) and ideas[at] - WHEN != {"end"}
    ]
    is_arrival = [at for at in timed if ideas[at] & _EVENTS and not re.search(r"(?i)\beta\b", header[at])]
    if timed and len({roles[at] for at in timed}) == 1 and not is_arrival:
        return timed
    for at, said in enumerate(ideas):
        rest = said - WHEN - {"estimated", "actual"}
        is_free = roles[at] is Role.IGNORED and contents[at].holds(Kind.DATE | Kind.CLOCK, unless=Kind.NUMBER)
        is_anys = rest in (set(), {"arrival", "departure"}, {"roads"})
        if has_way and is_free and said and is_anys and len({roles[each] for each in timed}) < 2:
            has_clock = ideas[at + 1 : at + 2] == [{"time"}] and roles[at + 1] is Role.IGNORED
            return [at, at + 1] if has_clock else [at]
    return []


def _has_either_time(roles: list[Role], rows: list[Row]) -> bool:
    """Each row fills the arrival's column or the departure's, and never both."""
    comes, goes = (
        {row.number for row in rows for at, role in enumerate(roles) if role in kinds and row.cell(at)}
        for kinds in (ARRIVAL_ROLES, DEPARTURE_ROLES)
    )
    return bool(goes) and comes.isdisjoint(goes)
