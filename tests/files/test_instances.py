"""Instances at the edges of their format: each means what the referee takes it to mean, or is refused."""

from dataclasses import replace

import pytest

from berthplanner import InputError, check, optimise
from berthplanner.files.instances.converting import project_from_instance
from berthplanner.files.instances.plans import plan_from_json, visits_as_json
from tests.shared_files import needs_shared, referee


def vessel(name, berth, terms=None, **changes):
    work = {"workload": 4, "min_cranes": 1, "max_cranes": 2}
    return {
        "id": name,
        "arrival": 0,
        "length": 8,
        "costs": {"stay": 1},
        "places": {berth: terms or {}},
        **work,
    } | changes


def crowded(second_position=1, quay=None, **changes):
    """Two vessels of 8 units, at berths 1 unit apart on a quay of 5."""
    return {
        "format": "berth-instance/1",
        "minutes_per_step": 60,
        "metres_per_unit": 10,
        "crane_policy": "fixed",
        "quays": [{"id": "Q", "length": 5, "cranes": 4, **(quay or {})}],
        "berths": [{"id": "B1", "quay": "Q", "position": 0}, {"id": "B2", "quay": "Q", "position": second_position}],
        "vessels": [vessel("V1", "B1"), vessel("V2", "B2", {"preferred": 4, "deviation_cost": 10})],
    } | changes  # fmt: skip


def plan(first_at_b1, first_at_b2):
    def visit(name, berth, first):
        cranes = [{"start": 0, "end": 2, "first": first, "count": 2}]
        return {"vessel": name, "place": berth, "start": 0, "end": 2, "cranes": cranes}

    return {"visits": [visit("V1", "B1", first_at_b1), visit("V2", "B2", first_at_b2)]}


def verdict_on(instance, content):
    project = project_from_instance(instance)
    return check(replace(project, plan=plan_from_json(content, project)))


def test_berths_closer_than_a_hull_hold_vessels_together_and_keep_their_cranes_order():
    verdict = verdict_on(crowded(), plan(0, 2))
    assert verdict.is_valid and verdict.cost == 2 + 2 + 3 * 10
    assert [each.rule for each in verdict_on(crowded(), plan(2, 0)).violations] == ["crane-crossing"]


@needs_shared
@pytest.mark.parametrize("instance", [crowded(), crowded(0, crane_policy="count")])
def test_the_referee_agrees_on_such_berths(instance):
    result = optimise(project_from_instance(instance), "fcfs")
    assert referee().judge(instance, {"visits": visits_as_json(result.project)}) == (result.verdict.cost, [])
    assert result.verdict.terms.stay == 4


def test_a_handling_time_does_not_replace_the_workload_where_cranes_work():
    instance = crowded(vessels=[vessel("V1", "B1", {"handling": 9}), vessel("V2", "B2")])
    assert verdict_on(instance, plan(0, 2)).is_valid


@pytest.mark.parametrize(
    ("instance", "words"),
    [
        (crowded(0), "Quay “Q”: two berths share a position"),
        (crowded(quay={"reach": [[0, 5]] * 4}), "Quay “Q”: its cranes have a reach"),
        (crowded(vessels=[vessel("V", "B1", places={})]), "Vessel 1: .*places is empty"),
        (crowded(vessels=[vessel("V", "B1", tidal=True)], channel={"high_water": []}), "Vessel 1: .*high_water"),
        (crowded(vessels=[vessel("V", "B1", workload=0)]), "Vessel 1: .*workload"),
        (crowded(vessels=[vessel("V", "B1", max_cranes=2.5)]), "Vessel 1: .*max_cranes"),
        (crowded(crane_policy="none"), "Vessel 1: the key 'handling' is missing"),
        (crowded(minutes_per_step=7.5), "Instance: .*minutes_per_step"),
    ],
)  # fmt: skip
def test_what_cannot_be_converted_exactly_is_refused(instance, words):
    with pytest.raises(InputError, match=words):
        project_from_instance(instance)
