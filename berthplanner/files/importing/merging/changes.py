"""What a schedule would change in a project, and the project with those changes.

The merge is three-way: `Call.imported` holds what the schedule said last time, so a value that differs from
it is the planner's own.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from typing import Any, NamedTuple

from berthplanner.files.importing.cells.zones import Moment
from berthplanner.files.importing.merging.call_values import (
    ACTUALS,
    Values,
    kept_columns,
    listed_values,
    shown_text,
    stay_alongside,
    stored_text,
    value_of,
    with_values,
)
from berthplanner.files.importing.merging.matching import Sighting, match_calls, only_match, repeats
from berthplanner.files.importing.merging.registering import register_with
from berthplanner.files.importing.merging.shiftings import with_listed_shiftings, with_rows_joined
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.reading import Schedule
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.model.calls import NO_ACTUALS, Call, Side, fresh_call_ids
from berthplanner.model.clock import WEEK, Clock
from berthplanner.model.editing.calls import remove_shiftings
from berthplanner.model.fields import field_words
from berthplanner.model.project import Project
from berthplanner.model.register import ImportMapping, vessel_key
from berthplanner.solve.replanning.past import settle_past

# When the schedule changes one of these it is news, later than whatever the planner typed.
_NEWS = ("eta", "wished_departure", "cancelled", "cut_off", "quantity_unit", *ACTUALS)
# These only mirror the schedule, so they follow it without being listed as changes.
_MIRRORED = ("listed_stay", "kept_columns")
_MOST_MAPPINGS = 100


class Difference(NamedTuple):
    name: str  # of the field
    present: Any
    listed: Any

    def text(self, clock: Clock, joint: str = " → ") -> str:
        values = (shown_text(self.name, value, clock) for value in (self.present, self.listed))
        return f"{field_words(self.name)} {joint.join(values)}"


@dataclass(frozen=True)
class Update:
    listed: ScheduledCall
    before: Call | None  # None: she is new
    after: Call
    changes: tuple[Difference, ...] = ()
    kept: tuple[Difference, ...] = ()  # the planner's own values, against which the schedule has changed

    def text(self, clock: Clock) -> str:
        kept = (f"your {each.text(clock, ' is kept, not ')}" for each in self.kept)
        return "; ".join((*(each.text(clock) for each in self.changes), *kept))


@dataclass
class Review:
    project: Project  # as it was
    updates: list[Update] = field(default_factory=list)
    gone: list[Call] = field(default_factory=list)
    repeated_rows: dict[int, int] = field(default_factory=dict)  # the later row that says each again
    archived: int = 0  # rows whose calls have left for the history

    @property
    def new(self) -> list[Update]:
        return [each for each in self.updates if each.before is None]

    @property
    def changed(self) -> list[Update]:
        return [each for each in self.updates if each.changes or each.kept]

    @property
    def summary(self) -> str:
        new, changed = len(self.new), len(self.changed)
        same = len(self.updates) - new - changed
        repeated = f"; rows that repeat another: {len(self.repeated_rows):,}" if self.repeated_rows else ""
        repeated += f"; in the history already: {self.archived:,}" if self.archived else ""
        return f"{new:,} new, {changed:,} changed, {same:,} unchanged, {len(self.gone):,} gone{repeated}"

    def applied(self, declined: Collection[int] = (), cancelled: Collection[str] = ()) -> Project:
        """Without the updates from the `declined` rows, and with the calls of the `cancelled` ids so marked."""
        updates = [each for each in self.updates if each.listed.row not in declined]
        calls = {call.id: call for call in self.project.calls} | {
            each.after.id: each.after for each in updates
        }
        for call_id in cancelled:
            # Noted as the schedule's doing, so that she comes back if it lists her again.
            call = calls[call_id]
            calls[call_id] = replace(call, cancelled=True, imported=call.imported | {"cancelled": "True"})
        register = register_with(self.project, [(each.before, each.after) for each in updates])
        merged = replace(self.project, calls=tuple(calls.values()), register=register)
        if dropped := {
            name
            for each in updates
            if each.before
            for name in each.before.visit_ids[len(each.after.visit_ids) :]
        }:
            merged = remove_shiftings(merged, dropped)
        has_news = any(
            each.after.actuals != (each.before.actuals if each.before else NO_ACTUALS) for each in updates
        )
        return settle_past(merged)[0] if has_news else merged


def review_schedule(project: Project, schedule: Schedule, overwrite: bool = False) -> Review:
    """`overwrite` takes the schedule's values over the planner's own."""
    review, roles = Review(project), set(schedule.roles)
    calls = [*with_rows_joined(schedule.calls, project.terminal), *_withdrawn(project, schedule)]
    rows = [(each, listed_values(each, roles, project.terminal)) for each in calls]
    sightings = [
        Sighting(each.name, each.imo, each.voyage, values["eta"], each.reference) for each, values in rows
    ]
    repeated = repeats(sightings)
    for earlier, later in sorted(repeated.items(), reverse=True):
        review.repeated_rows[rows[earlier][0].row] = rows[later][0].row
    rows = [row for index, row in enumerate(rows) if index not in repeated]
    sightings = [each for index, each in enumerate(sightings) if index not in repeated]
    matches = match_calls(sightings, list(map(_as_last_listed, project.calls)))
    archived = _in_history(project, {at: each for at, each in enumerate(sightings) if at not in matches})
    review.archived = len(archived)
    ids = fresh_call_ids(project.calls)
    planned: dict[str, tuple[int, int]] = {}
    for visit in sorted(project.plan.visits, key=lambda each: each.start):
        planned[visit.call] = planned.get(visit.call, (visit.start,))[0], visit.leave
    headings = {heading for call in project.calls for heading in call.kept_columns}
    for index, (listed, values) in enumerate(rows):
        if (headings or Role.KEPT in roles) and (kept := kept_columns(listed, headings)):
            values["kept_columns"] = kept
        if index in matches:
            call = project.calls[matches[index]]
            is_as_planned = call.id in planned and planned[call.id] == stay_alongside(
                listed, project.terminal
            )
            if is_as_planned and len(call.visit_ids) == max(1, len(listed.stays)):
                values = _without_plan(values, listed, call)
            elif listed.stays or "shiftings" in call.imported:
                values = with_listed_shiftings(values, listed, call, project.terminal)
            review.updates.append(_update(listed, call, values, overwrite))
        elif index not in archived:
            call_id = next(ids)
            if listed.stays:
                values = with_listed_shiftings(
                    values, listed, Call(call_id, listed.name, 0), project.terminal
                )
            own = {name: value for name, value in values.items() if name not in ACTUALS}
            fresh = Call(call_id, **own, imported=_stored(values))
            review.updates.append(
                Update(listed, None, fresh if own == values else with_values(fresh, values))
            )
    if sightings:
        first, last = min(each.eta for each in sightings) - WEEK, max(each.eta for each in sightings) + WEEK
        found, unread = set(matches.values()), set(map(vessel_key, schedule.unread_names))
        review.gone = [
            call
            for index, call in enumerate(project.calls)
            if index not in found
            and call.imported
            and first <= call.eta <= last
            and not (call.cancelled or call.actuals.sailed or vessel_key(call.name) in unread)
        ]
    return review


def _withdrawn(project: Project, schedule: Schedule) -> Iterator[ScheduledCall]:
    """Each call that is cancelled without a time, with the time of the one call in the project that she can be."""
    known = (
        [_as_last_listed(call) for call in project.calls if not call.actuals.sailed]
        if schedule.withdrawn
        else []
    )
    for each in schedule.withdrawn:
        if found := only_match(Sighting(each.name, each.imo, each.voyage, 0, each.reference), known):
            yield replace(each, times={Role.ETA: Moment(datetime.fromtimestamp(60 * found.eta, UTC))})


def with_mapping(project: Project, mapping: ImportMapping) -> Project:
    if mapping in project.import_mappings:
        return project
    others = [each for each in project.import_mappings if each.header != mapping.header]
    return replace(project, import_mappings=(*others, mapping)[-_MOST_MAPPINGS:])


def _in_history(project: Project, unmatched: dict[int, Sighting]) -> set[int]:
    """A list that keeps its old rows must not bring their calls back as new ones."""
    own = [each for each in project.history if each.id and not each.is_shift]
    last = max((each.eta for each in own), default=0)
    old = [at for at, each in unmatched.items() if each.eta <= last]
    known = [Sighting(each.name, each.imo, each.voyage, each.eta) for each in own if old]
    return {old[at] for at in match_calls([unmatched[at]._replace(reference="") for at in old], known)}


def _as_last_listed(call: Call) -> Sighting:
    """She is still found after the planner has renamed her or moved her ETA."""
    said = call.imported
    eta = int(said["eta"]) if said.get("eta", "").isdecimal() else call.eta
    return Sighting(
        said.get("name", call.name),
        said.get("imo", call.imo),
        said.get("voyage", call.voyage),
        eta,
        call.reference,
    )


def _without_plan(values: Values, listed: ScheduledCall, call: Call) -> Values:
    """Times that only repeat her planned visit, as a published plan's do, are neither her wish nor her work."""
    stated = {"handling_min": listed.handling_min, "wished_departure": listed.first(Role.WISHED_DEPARTURE)}
    stated |= {"listed_stay": None, "berth": "berth" in call.imported}
    if call.shiftings:  # the listed work is that of all her visits together
        stated |= dict.fromkeys(("moves", "quantity", "handling_min"))
    return {name: value for name, value in values.items() if stated.get(name, True)}


def _stored(values: Values) -> dict[str, str]:
    return {name: stored_text(value) for name, value in values.items() if name not in _MIRRORED}


def _update(listed: ScheduledCall, call: Call, values: Values, overwrite: bool) -> Update:
    said = call.imported
    mirrored = {
        name: values[name] for name in _MIRRORED if name in values and values[name] != getattr(call, name)
    }
    values = {name: value for name, value in values.items() if name not in _MIRRORED}
    if said.get("cancelled") == "True":
        values.setdefault("cancelled", False)
    # A handling time would outrank her moves, so one that only came from the schedule's times gives way.
    has_work = (
        values.get("moves")
        or values.get("quantity")
        or call.moves
        or call.handling_by_cranes
        or any(each.handling_min for each in call.places)
    )
    is_typed = call.handling_min and said.get("handling_min") != stored_text(call.handling_min)
    if (has_work or is_typed) and not (listed.handling_min or listed.stays):
        values.pop("handling_min", None)
        if (values.get("moves") or values.get("quantity")) and said.get("handling_min") == stored_text(
            call.handling_min
        ):
            values["handling_min"] = None
    changes, kept, stored = [], [], _stored(values)
    for name, value in values.items():
        present = value_of(call, name)
        is_repeated = said.get(name) == stored[name]
        if present == value or (is_repeated and not overwrite):
            continue
        if name == "name" and vessel_key(present) == vessel_key(value):
            continue
        if name == "cancelled" and name not in said and not value:
            continue
        is_own = present not in (None, "", (), Side.EITHER) and said.get(name) != stored_text(present)
        if is_own and name not in _NEWS and not overwrite:
            kept.append(Difference(name, present, value))
        else:
            changes.append(Difference(name, present, value))
    taken = {each.name: each.listed for each in changes} | mirrored
    if not stored.items() <= said.items():
        taken["imported"] = said | stored
    return Update(listed, call, with_values(call, taken) if taken else call, tuple(changes), tuple(kept))
