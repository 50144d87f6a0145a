from berthplanner.model.plan import Plan
from berthplanner.model.project import Project


def around_edits(started_from: Project, optimised: Plan, edited: Project) -> Plan:
    """The optimised visits of the calls that were left alone; every other call stays as it was edited."""
    calls_before = {call.id: call for call in started_from.calls}
    before, now, new = started_from.plan.by_call(), edited.plan.by_call(), optimised.by_call()
    places = set(edited.terminal.place_names)
    return edited.plan.with_visits(
        new[call.id]
        for call in edited.calls
        if call.id in new
        and new[call.id].place in places
        and call == calls_before.get(call.id)
        and now.get(call.id) == before.get(call.id)
    )
