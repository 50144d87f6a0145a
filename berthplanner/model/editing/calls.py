from collections.abc import Iterable, Mapping
from dataclasses import replace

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


def follow_renamed_services(project: Project, new_names: Mapping[str, str]) -> Project:
    by_key = {name_key(old): new for old, new in new_names.items()}
    calls = (
        replace(call, service=by_key[key]) if (key := name_key(call.service)) in by_key else call
        for call in project.calls
    )
    return replace(project, calls=tuple(calls))
