from berthplanner.model.plan import Plan
from berthplanner.model.project import Project


def around_edits(started_from: Project, optimised: Plan, edited: Project) -> Plan:
    """The optimised visits of the calls that were left alone; every other call stays as it was edited."""
    calls_before = {call.id: call for call in started_from.calls}
    before, now, new = started_from.plan.by_id(), edited.plan.by_id(), optimised.by_id()
    places = set(edited.terminal.place_names)
    return edited.plan.with_visits(
        new[name]
        for call in edited.calls
        if call == calls_before.get(call.id)
        and all(
            name in new and new[name].place in places and now.get(name) == before.get(name)
            for name in call.visit_ids
        )
        for name in call.visit_ids
    )
