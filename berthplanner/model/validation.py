"""Finds values that make no sense, for the project file, the editors and the importers alike.

A plan that breaks a rule is not among them: it can be held, shown and saved.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from berthplanner.model import limits
from berthplanner.model.calls import NO_ACTUALS, Call, Laytime, Shifting
from berthplanner.model.clock import DAY, Clock
from berthplanner.model.errors import InputError
from berthplanner.model.fields import FieldSpec, field_specs, field_words, record_title
from berthplanner.model.harbour import Harbour, WindowKind
from berthplanner.model.layout import BerthUse
from berthplanner.model.plan import Plan, Spell, Visit
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal

_ORDERED_FIELDS = (
    ("start", "end"), ("from_m", "to_m"), ("reach_from_m", "reach_to_m"), ("opens", "closes"), ("berthed", "sailed"),
)  # fmt: skip

# The calls, visits and history of the last sound project, by identity. Holding them keeps their ids unique.
_sound: list[dict[int, object]] = [{}]


@dataclass(frozen=True, slots=True)
class Flaw:
    record: str
    field: str
    message: str

    def __str__(self) -> str:
        return f"{self.record}, {field_words(self.field)}: {self.message}"


def require_sound(project: Project) -> None:
    _refuse(project_flaws(project))


def require_sound_plan(project: Project, was: Plan) -> None:
    """Quicker, for a project that was sound with that other plan."""
    known = set(map(id, was.visits))
    _refuse(flaw for visit in project.plan.visits if id(visit) not in known for flaw in record_flaws(visit))
    _refuse(_period_flaws(project))


def _refuse(flaws: Iterator[Flaw]) -> None:
    if flaw := next(flaws, None):
        raise InputError(str(flaw))


def project_flaws(project: Project) -> Iterator[Flaw]:
    for name, items, most in (
        ("calls", project.calls, limits.MOST_CALLS),
        ("history", project.history, limits.MOST_CALLS),
        ("berths", project.terminal.quays + project.terminal.berths, limits.MOST_PLACES),
        ("scenarios", project.scenarios, limits.MOST_SCENARIOS),
    ):
        if len(items) > most:
            yield Flaw(
                "Project", name, f"{len(items):,} are more than the limit of {most:,}. Split the project."
            )
            return
    if next(record_flaws(_without_sound_records(project)), None):
        yield from record_flaws(project)  # in which the records have their true numbers
    else:
        _sound[0] = {id(each): each for each in (*project.calls, *project.plan.visits, *project.history)}
        yield from _relation_flaws(project)


def _without_sound_records(project: Project) -> Project:
    """An edit changes few records, and need not have the others checked again."""
    known = _sound[0]

    def new(records: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(each for each in records if id(each) not in known)

    plan = replace(project.plan, visits=new(project.plan.visits))
    return replace(project, calls=new(project.calls), history=new(project.history), plan=plan)


def record_flaws(record: Any, title: str = "") -> Iterator[Flaw]:
    """What is wrong with one record and its parts, whatever else the project holds."""
    for spec in field_specs(record.__class__):
        value = getattr(record, spec.name)
        if value is None or value is spec.default:
            continue
        for number, item in enumerate(value if spec.many else (value,), 1):
            if spec.is_record:
                for flaw in record_flaws(item, record_title(item, number if spec.many else None)):
                    is_root = isinstance(record, Project | Terminal | Plan)
                    owner = "" if is_root else f"{title or record_title(record)}, "
                    yield Flaw(owner + flaw.record, flaw.field, flaw.message)
            elif message := value_flaw(spec, item):
                yield Flaw(title or record_title(record), spec.name, message)
    for name, message in _inconsistencies(record):
        yield Flaw(title or record_title(record), name, message)


def value_flaw(spec: FieldSpec, value: Any) -> str | None:
    if spec.within and not spec.within.low <= value <= spec.within.high:
        unit = f" {spec.within.unit}".rstrip()
        shown = "the number" if abs(value) > 10**15 else f"{value:,}"
        return f"{shown} is out of range. Give a value from {spec.within.low:,.10g} to {spec.within.high:,.10g}{unit}."
    if spec.is_instant and not limits.FIRST_INSTANT <= value < limits.LAST_INSTANT:
        return f"the year {1970 + int(value // (365.2425 * DAY))} is out of range. Give a time from 1980 to 2099."
    if spec.kind is float and not abs(value) <= 1e9:
        return f"{value} cannot be used. Give an ordinary number."
    if spec.kind is int and not abs(value) <= 10**9:
        return "the number is too large. Give a smaller one."
    if spec.kind is str and len(value) > limits.LONGEST_TEXT:
        return f"the text is too long. Keep it under {limits.LONGEST_TEXT:,} characters."
    if spec.name in ("name", "id", "scenario_name") and not value.strip():
        return "it is empty. Give it a name."
    return None


def _inconsistencies(record: Any) -> Iterator[tuple[str, str]]:
    if isinstance(record, Visit | Spell):
        return
    if isinstance(record, Call):
        if record.min_cranes and record.max_cranes and record.min_cranes > record.max_cranes:
            yield "max_cranes", f"{record.max_cranes} is below the fewest, {record.min_cranes}. Raise it."
        for name in _repeated(need.pool for need in record.needs):
            yield "needs", f"{name} is named twice. Remove one."
    if isinstance(record, Call | Shifting):
        for name in _repeated(terms.place for terms in record.places):
            yield "places", f"{name} is named twice. Remove one."
        return
    if isinstance(record, Laytime) and record.despatch_per_day > record.demurrage_per_day:
        yield "despatch_per_day", "it is above the demurrage. Lower it, or raise the demurrage."
    if isinstance(record, Harbour):
        for name in _repeated(pool.name for pool in record.pools):
            yield "pools", f"two are called {name}. Rename one."
        needs_sun = not record.daylight and any(each.kind is WindowKind.DAYLIGHT for each in record.windows)
        if needs_sun and None in (record.latitude, record.longitude):
            yield "latitude", "a daylight rule needs the terminal's latitude and longitude. Give both first."
    for first, second in _ORDERED_FIELDS:
        low, high = getattr(record, first, None), getattr(record, second, None)
        if low is not None and high is not None and high <= low:
            yield second, f"it must come after “{field_words(first)}”. Correct one of the two."
    if isinstance(record, Terminal):
        try:
            ZoneInfo(record.timezone)
        except (ZoneInfoNotFoundError, ValueError, OSError):
            yield "timezone", f"“{record.timezone}” is not known. Give a zone such as Europe/Madrid or UTC."


def _repeated(names: Iterable[str]) -> list[str]:
    listed = list(names)
    return [name for name, times in Counter(listed).items() if times > 1] if len(listed) > 1 else []


def _relation_flaws(project: Project) -> Iterator[Flaw]:
    yield from _terminal_flaws(project.terminal)
    yield from _reference_flaws(project)
    yield from _period_flaws(project)
    for name in _repeated(each.scenario_name for each in (project, *project.scenarios)):
        yield Flaw(f"Scenario “{name}”", "scenario_name", "two scenarios have this name. Rename one.")
    for scenario in project.scenarios:
        title = f"Scenario “{scenario.scenario_name}”"
        if scenario.scenarios:
            yield Flaw(title, "scenarios", "a scenario cannot hold scenarios. Remove them.")
        for flaw in _relation_flaws(scenario):
            yield Flaw(f"{title}, {flaw.record}", flaw.field, flaw.message)


def _terminal_flaws(terminal: Terminal) -> Iterator[Flaw]:
    for name in _repeated([*(q.name for q in terminal.quays), *(b.name for b in terminal.berths)]):
        yield Flaw(f"Place “{name}”", "name", "two quays or berths have this name. Rename one.")
    for quay in terminal.quays:
        if len(quay.cranes) > limits.MOST_CRANES_ON_A_QUAY:
            most = limits.MOST_CRANES_ON_A_QUAY
            yield Flaw(record_title(quay), "cranes", f"a quay can have {most} at most. Split the quay.")
        for name in _repeated(stretch.name for stretch in quay.stretches):
            yield Flaw(record_title(quay), "stretches", f"two are called {name}. Rename one.")
        for name in _repeated(crane.name for crane in quay.cranes):
            yield Flaw(record_title(quay), "cranes", f"two are called {name}. Rename one.")
    for number, (before, point) in enumerate(pairwise(terminal.tide.heights), 2):
        if point.time <= before.time:
            yield Flaw(
                record_title(point, number), "time", "it must be later than the one before. Sort them."
            )
    groups = [(spacing, [spacing.first, spacing.second]) for spacing in terminal.spacings]
    tied: list[tuple[Any, list[str]]] = [
        *groups,
        *((rule, [use.berth for use in rule.uses]) for rule in terminal.exclusions),
        *((rule, [use.berth for use in (rule.blocked, *rule.by)]) for rule in terminal.blockings),
    ]
    known = {berth.name for berth in terminal.berths}
    for rule, names in tied:
        title = f"{record_title(rule)} of {', '.join(names) or 'no berths'}"
        if len(names) < 2 or _repeated(names):
            yield Flaw(title, "berths", "it needs two or more different berths. Name them, each once.")
        yield from _unknown(title, "berths", names, known, "berth")


def _unknown(
    title: str, field: str, names: Iterable[str | None], known: set[str], kind: str
) -> Iterator[Flaw]:
    for name in names:
        if name is not None and name not in known:
            yield Flaw(title, field, f"there is no {kind} “{name}”. Name one that exists, or add it.")


def _reference_flaws(project: Project) -> Iterator[Flaw]:
    terminal = project.terminal
    quays = {quay.name for quay in terminal.quays}
    places = quays | {berth.name for berth in terminal.berths}
    calls = {call.id for call in project.calls}
    pools = {pool.name for pool in terminal.harbour.pools}
    for name in _repeated(name for call in project.calls for name in call.visit_ids):
        yield Flaw(f"Call “{name}”", "id", "two calls have this id. Change one.")
    for berth in terminal.berths:
        yield from _unknown(record_title(berth), "quay", [berth.quay], quays, "quay")
    for number, closure in enumerate(terminal.closures, 1):
        yield from _unknown(record_title(closure, number), "place", [closure.place], places, "place")
    for service in project.services:
        yield from _unknown(record_title(service), "place", [service.place], places, "place")
        yield from _unknown(record_title(service), "places", service.places, places, "place")
    for number, rate in enumerate(terminal.cargo_rates, 1):
        yield from _unknown(record_title(rate, number), "place", [rate.place], places, "place")
    for call in project.calls:
        if call.places:
            yield from _unknown(record_title(call), "places", (t.place for t in call.places), places, "place")
        for shifting in call.shiftings:
            yield from _unknown(
                record_title(call), "shiftings", (t.place for t in shifting.places), places, "place"
            )
        if call.needs:
            yield from _unknown(
                record_title(call), "needs", (need.pool for need in call.needs), pools, "pool"
            )
    for each in terminal.breaks:
        yield from _unknown(record_title(each), "place", [each.place], places, "place")
    for number, stoppage in enumerate(terminal.stoppages, 1):
        yield from _unknown(record_title(stoppage, number), "place", [stoppage.place], places, "place")
    for number, connection in enumerate(project.connections, 1):
        title, ends = record_title(connection, number), (connection.from_call, connection.to_call)
        yield from _unknown(title, "call", ends, calls, "call")
        if connection.from_call == connection.to_call and connection.to_call in calls:
            name = next(call.name for call in project.calls if call.id == connection.to_call)
            yield Flaw(title, "to_call", f"it leads from {name} back to herself. Name another call.")
    shiftings = {(call.id, each.id) for call in project.calls for each in call.shiftings}
    for visit in project.plan.visits:
        if visit.shifting and (visit.call, visit.shifting) not in shiftings:
            yield Flaw(
                record_title(visit), "shifting", f"her call has no “{visit.shifting}”. Remove the visit."
            )
    uses: list[BerthUse] = [use for rule in terminal.exclusions for use in rule.uses]
    uses += [use for rule in terminal.blockings for use in (rule.blocked, *rule.by)]
    for use in uses:
        yield from _unknown(f"Layout rule at “{use.berth}”", "calls", use.calls, calls, "call")
    planned = [
        *(visit.call for visit in project.plan.visits),
        *(each.call for each in project.plan.unplanned),
    ]
    yield from _unknown("Plan", "call", planned, calls, "call")


def _period_flaws(project: Project) -> Iterator[Flaw]:
    moments = [moment for moment, _, _ in _planned_times(project)]
    if moments and max(moments) - min(moments) > limits.LONGEST_PERIOD:
        middle = median([call.arrival for call in project.calls] or moments)
        moment, record, name = max(_planned_times(project), key=lambda each: abs(each[0] - middle))
        year = Clock().local(moment).year
        message = f"the year {year} makes the project span over 10 years. Correct it, or split the project."
        yield Flaw(record_title(record), name, message)


def _planned_times(project: Project) -> Iterator[tuple[int, Any, str]]:
    """The times between which work is done day by day, each with its record and field."""
    for call in project.calls:
        if not call.cancelled:
            yield call.eta, call, "eta"
            for name in ("arrived", "berthed", "sailed") if call.actuals is not NO_ACTUALS else ():
                if (moment := getattr(call.actuals, name)) is not None:
                    yield moment, call, name
    for visit in (*project.plan.visits, *(project.published.plan.visits if project.published else ())):
        yield visit.start, visit, "start"
        yield visit.leave, visit, "leave"
        yield visit.end, visit, "end"
        for spell in visit.cranes:
            yield spell.start, visit, "cranes"
            yield spell.end, visit, "cranes"
    if project.now is not None:
        yield project.now, project, "now"
