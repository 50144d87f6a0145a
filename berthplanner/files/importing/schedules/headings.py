"""What one column may hold, by its heading and its cells."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from berthplanner.files.importing.cells.amounts import parse_amount
from berthplanner.files.importing.cells.contents import Contents, Kind
from berthplanner.files.importing.schedules.lexicon import SCHEDULE_LEXICON, Sense
from berthplanner.files.importing.schedules.roles import Role

WHEN = frozenset({"date", "time"})
_EVENTS = frozenset({"arrival", "berthing", "departure", "unberthing"})
ABOUT_WHEN = _EVENTS | WHEN | {"start", "end"}
_MEASURES = frozenset({"length", "beam", "draft"})
_WORK = frozenset({"moves", "discharge", "load", "restow"})
_ABOUT_A_TIME = _EVENTS | WHEN | {
    "estimated", "actual", "revised", "original", "updated", "wished", "binding", "in", "out", "berth", "place", "port",
    "terminal", "vessel", "start", "end", "roads", "completion", "movement",
}  # fmt: skip
_ABOUT_CARGO = frozenset({"cargo", "type", "name", "vessel", "in", "out", "discharge", "load"})
# By idea: the role of a column of text, and the other ideas that its heading may have.
_TEXT_ROLES = {
    "voyage": (
        Role.VOYAGE,
        "in out number code line vessel reference discharge load terminal arrival departure",
    ),
    "callsign": (Role.CALL_SIGN, "vessel code"),
    "call": (Role.REFERENCE, "reference number code vessel port terminal"),
    "line": (Role.LINE, "name code vessel"),
    "service": (Role.SERVICE, "name code line in out discharge load"),
    "berth": (Role.BERTH, "name code number berthing place estimated actual side terminal position"),
    "side": (Role.SIDE, "berth berthing end vessel"),
    "status": (Role.STATUS, "vessel voyage code name estimated"),
    "cancelled": (Role.STATUS, ""),
    "notes": (Role.NOTES, ""),
    "port": (Role.PORT, "name code"),
    "terminal": (Role.TERMINAL, "name code"),
}


class Claim(NamedTuple):
    role: Role
    strength: float  # about 10 for a plain heading
    tense: str = ""  # of a time: "estimated", "actual", or not said


# Alone, "local" is Portuguese for a place.
_LOCAL_TIME = re.compile(r"(?<=\S)\W*[(\[]local[)\]]|(?<=\b[ae]t[abcd])\W+local\b", re.IGNORECASE)


@lru_cache(maxsize=8192)
def sense_of(heading: str) -> Sense:
    return SCHEDULE_LEXICON.sense(_LOCAL_TIME.sub(" ", heading))


def best_claim(heading: str, contents: Contents) -> Claim | None:
    sense = sense_of(heading)
    if "cutoff" in sense.ideas:
        return _cut_off_claim(sense, contents)
    if sense.ideas & {"other", "issued"} or _is_time_of_update(sense):
        return None
    claims = [
        *_time_claims(sense, contents),
        *_number_claims(sense.ideas, contents),
        *_text_claims(sense.ideas, contents),
    ]
    best = max(claims, key=lambda claim: claim.strength, default=None)
    if best is None or sense.strange_words > 3:
        return None
    return best._replace(strength=best.strength - 1.5 * sense.strange_words - (0 if contents.texts else 4))


def _cut_off_claim(sense: Sense, contents: Contents) -> Claim | None:
    """Of several, the cargo's own: not that of reefers or documents, nor one line's."""
    if not contents.allows(Kind.DATE | Kind.CLOCK) or sense.ideas & _EVENTS:
        return None
    return Claim(Role.CUT_OFF, 10 - sense.strange_words - 2 * len(sense.ideas - WHEN - {"cutoff", "cargo"}))


def _is_time_of_update(sense: Sense) -> bool:
    """ "Updated ETA" is an ETA, and "ETA updated" or "ETA timestamp" is when it was."""
    if "updated" in sense.order[1:] or sense.order[-2:] in (
        ("estimated", "recorded"),
        ("actual", "recorded"),
    ):
        return True
    return bool(sense.ideas & {"updated", "recorded", "issued"}) and not sense.ideas & _EVENTS


def _time_claims(sense: Sense, contents: Contents) -> Iterator[Claim]:
    ideas = sense.ideas
    if ideas & (_MEASURES | {"voyage", "work", "status", "number", "code", "side", "moves"}):
        return
    may_be_a_place = "berth" in ideas and ideas & _EVENTS == {"berthing"} and not ideas & WHEN
    if may_be_a_place and not (contents.holds(Kind.DATE) or any(":" in text for text in contents.texts[:5])):
        return
    if not contents.allows(Kind.DATE | Kind.CLOCK):
        return
    if (
        sense.strange_words
        and contents.texts
        and all(re.fullmatch(r"\d\d?", each) for each in contents.texts)
    ):
        return  # a number of hours, as under "ETB window"
    tense = "estimated" if "estimated" in ideas else "actual" if "actual" in ideas else ""
    strength = (
        10.0
        - 2 * len(ideas - _ABOUT_A_TIME)
        + bool(ideas & {"revised", "updated"})
        - 2 * ("original" in ideas)
    )
    if role := _event_role(sense):
        if "roads" in ideas:
            strength -= 3 if role is Role.ETA else 10
        if strength > 0:
            yield Claim(role, strength, tense)
    elif "movement" in ideas and ideas & (WHEN | {"estimated"}):
        yield Claim(Role.MOVEMENT, strength, tense)
    elif "roads" in ideas and contents.holds(Kind.DATE):
        yield Claim(Role.ETA, strength - 6, tense)


def _event_role(sense: Sense) -> Role | None:
    ideas = sense.ideas
    if "completion" in ideas:
        return Role.COMPLETION
    if "wished" in ideas:
        return Role.WISHED_DEPARTURE
    if "binding" in ideas:
        return Role.LATEST_DEPARTURE
    at_berth = bool(ideas & {"berth", "berthing"})
    if "unberthing" in ideas or (at_berth and ideas & {"departure", "end", "out"}):
        return Role.UNBERTHING
    if "berthing" in ideas or (at_berth and ideas & ({"arrival", "start", "in"} | WHEN)):
        return Role.ETB
    if {"arrival", "departure"} <= ideas:
        return None
    if "arrival" in ideas or (ideas - WHEN - {"estimated", "actual"} == {"in"} and ideas & WHEN):
        return Role.ETA
    if "departure" in ideas or (ideas - WHEN - {"estimated", "actual"} == {"out"} and ideas & WHEN):
        return Role.ETD
    return None


def _number_claims(ideas: frozenset[str], contents: Contents) -> Iterator[Claim]:
    if ideas & {"teu", "deadweight"}:
        return
    if ideas & {"gross", "weight", "volume", "tonnage"}:
        yield from _tonnage_claims(ideas, contents)
        return
    if not contents.allows(Kind.NUMBER | Kind.NUMBERS):
        return
    if ideas & _MEASURES and not ideas & WHEN:
        yield from _measure_claims(ideas, contents)
    elif "handling" in ideas and not ideas & (_WORK | {"start", "end"}):
        yield Claim(Role.HANDLING, 10)
    elif ideas & _WORK and not ideas & (WHEN | _EVENTS | {"voyage", "port", "type", "code", "start", "end"}):
        parts = ideas & {"discharge", "load", "restow"}
        if ideas & {"done", "actual"}:
            if not parts:
                yield Claim(Role.MOVES_DONE, 10)
        elif len(parts) == 1:
            role = {"discharge": Role.DISCHARGE, "load": Role.LOAD, "restow": Role.RESTOWS}[min(parts)]
            yield Claim(role, 10 + 4 * ("total" in ideas))
        elif not parts and len(ideas & {"in", "out"}) == 1:
            yield Claim(Role.DISCHARGE if "in" in ideas else Role.LOAD, 10)
        else:
            yield Claim(Role.MOVES, 10 + ("total" in ideas))
    elif "position" in ideas and ideas <= {"position", "start", "vessel"}:
        yield Claim(Role.POSITION, 10)
    elif ideas - {"number"} == {"cranes"}:
        yield Claim(Role.CRANES, 10)


def _tonnage_claims(ideas: frozenset[str], contents: Contents) -> Iterator[Claim]:
    if sum(parse_amount(text) is None for text in contents.texts) * 2 > len(contents.texts):
        return
    if "gross" in ideas or ideas == {"vessel", "tonnage"}:
        yield Claim(Role.GROSS_TONNAGE, 10)
    elif ideas <= _ABOUT_CARGO - {"vessel"} | {"weight", "volume", "tonnage", "total", "estimated"}:
        yield Claim(Role.QUANTITY, 10 + 4 * ("total" in ideas))


def _measure_claims(ideas: frozenset[str], contents: Contents) -> Iterator[Claim]:
    if "draft" not in ideas and ideas & {"berth", "voyage", "cargo"}:
        return
    strength = 10 - 2 * len(ideas & {"most", "fewest", "berth"})
    if "length" in ideas:
        if contents.holds(Kind.NUMBERS) and ideas & {"draft", "beam"}:
            yield Claim(Role.LENGTH_AND_BEAM if "beam" in ideas else Role.LENGTH_AND_DRAFT, strength)
        else:
            yield Claim(Role.LENGTH, strength)
    elif "draft" in ideas:
        inwards, outwards = (
            bool(ideas & {"arrival", "in", "berthing"}),
            bool(ideas & {"departure", "out", "unberthing"}),
        )
        yield Claim(
            Role.DRAFT if inwards == outwards else Role.DRAFT_IN if inwards else Role.DRAFT_OUT, strength
        )
    else:
        yield Claim(Role.BEAM, strength)


def _text_claims(ideas: frozenset[str], contents: Contents) -> Iterator[Claim]:
    if contents.holds(Kind.DATE, unless=Kind.NUMBER | Kind.NUMBERS):
        return
    if "imo" in ideas and "name" not in ideas and contents.allows(Kind.NUMBER | Kind.IMO):
        yield Claim(Role.IMO, 11)
    elif contents.share(Kind.IMO) >= 0.9 and len(set(contents.texts)) >= 3:
        yield Claim(Role.IMO, 7)
    if contents.allows(Kind.WORDS) or {"vessel", "name"} <= ideas:
        yield from _name_claims(ideas, contents)
    if ideas - {"name"} in ({"vessel", "type"}, {"type"}) and contents.allows(Kind.WORDS):
        yield Claim(Role.VESSEL_TYPE, 10 if "vessel" in ideas else 6)
    elif "cargo" in ideas and ideas <= _ABOUT_CARGO and contents.allows(Kind.WORDS):
        yield Claim(Role.CARGO_TYPE, 10 if "type" in ideas else 8)
    if ideas in ({"place", "berth"}, {"place", "berthing"}):
        yield Claim(Role.BERTH, 7)
        return
    for idea, (role, company) in _TEXT_ROLES.items():
        if idea in ideas and ideas - {idea} <= set(company.split()):
            lesser = ideas & {"terminal", "side", "" if idea == "line" else "vessel"} - {idea}
            yield Claim(
                role,
                10 - 2 * len(lesser) + (idea == "side" and "berthing" in ideas) - 0.5 * ("code" in ideas),
            )


def _name_claims(ideas: frozenset[str], contents: Contents) -> Iterator[Claim]:
    rest = ideas - {"vessel", "name"}
    # Of a Chinese name and a Latin one, the Latin is what other schedules use.
    is_latin = 0.5 * "".join(contents.texts[:5]).isascii()
    if {"vessel", "voyage"} <= ideas and rest <= {"voyage", "in", "out", "number"}:
        if sum(len(text.replace("/", " ").split()) > 1 for text in contents.texts) * 2 >= len(contents.texts):
            yield Claim(Role.NAME_AND_VOYAGE, 9)
    elif {"vessel", "name"} <= ideas and rest <= {"service", "imo", "code", "line"}:
        yield Claim(Role.NAME, 12 - 3 * ("line" in rest) + is_latin)
    elif "vessel" in ideas and rest <= {"service", "imo", "estimated"}:
        yield Claim(Role.NAME, 10.5 - 3 * len(rest))
    elif "vessel" in ideas and rest <= {"arrival", "berthing", "estimated"} and contents.holds(Kind.WORDS):
        yield Claim(Role.NAME, 7)
    elif ideas == {"name"}:
        yield Claim(Role.NAME, 8 + is_latin)
    elif "vessel" in ideas and rest <= {"code", "number"}:
        yield Claim(Role.NAME, 4)
