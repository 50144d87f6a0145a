from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from berthplanner.model.calls import NO_ACTUALS, Call, fresh_call_ids
from berthplanner.model.editing.references import change_plans, change_uses
from berthplanner.model.layout import BerthUse
from berthplanner.model.project import Project
from berthplanner.model.register import name_key


def remove_calls(project: Project, call_ids: Iterable[str]) -> Project:
    """Their visits go too, and so does a layout rule that was only about them."""
    gone = set(call_ids)

    def without_them(use: BerthUse) -> BerthUse | None:
        left = tuple(call for call in use.calls if call not in gone)
        return None if use.calls and not left else replace(use, calls=left)

    if published := project.published:
        arrivals = tuple(each for each in published.arrivals if each.call not in gone)
        project = replace(project, published=replace(published, arrivals=arrivals))
    return replace(
        change_plans(project, lambda plan: plan.without(gone)),
        terminal=change_uses(project.terminal, without_them),
        calls=tuple(call for call in project.calls if call.id not in gone),
        connections=tuple(c for c in project.connections if gone.isdisjoint((c.from_call, c.to_call))),
    )


def remove_shiftings(project: Project, visit_ids: Iterable[str]) -> Project:
    """The visits that they lead to go too."""
    gone = set(visit_ids)
    calls = (
        call
        if gone.isdisjoint(call.visit_ids)
        else replace(call, shiftings=tuple(each for each in call.shiftings if each.id not in gone))
        for call in project.calls
    )
    return replace(change_plans(project, lambda plan: plan.without_visits(gone)), calls=tuple(calls))


def with_own_shiftings(project: Project, new: Sequence[Call]) -> list[Call]:
    """A copy of a call gets other ids for her shiftings, and none of their actuals."""
    taken = {name for call in project.calls for name in call.visit_ids}
    fresh = fresh_call_ids([*project.calls, *new])
    return [
        call
        if taken.isdisjoint(call.visit_ids[1:])
        else replace(
            call, shiftings=tuple(replace(s, id=next(fresh), actuals=NO_ACTUALS) for s in call.shiftings)
        )
        for call in new
    ]


def follow_renamed_services(project: Project, new_names: Mapping[str, str]) -> Project:
    by_key = {name_key(old): new for old, new in new_names.items()}
    calls = (
        replace(call, service=by_key[key]) if (key := name_key(call.service)) in by_key else call
        for call in project.calls
    )
    return replace(project, calls=tuple(calls))
