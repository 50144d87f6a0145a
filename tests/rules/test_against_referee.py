import copy
import random
from dataclasses import replace

import pytest

from berthplanner import check
from berthplanner.files.instances.converting import project_from_instance
from berthplanner.files.instances.plans import plan_from_json, visits_as_json
from tests.shared_files import INSTANCES, OPERATIONS, best_cost, best_plan, instance, needs_shared, referee

pytestmark = needs_shared


def mutate(plan, problem, draw):
    visits = plan["visits"]
    visit, by = draw.choice(visits), draw.choice((-3, -2, -1, 1, 1, 2, 3, 9))
    spells = visit.get("cranes") or []
    visit.setdefault("leave", visit["end"])
    kind = draw.choice(
        ("shift", "shift", "shift", "stretch", "time", "slide", "place", "cranes", "split", "list")
    )
    if kind == "shift":
        for record in (visit, *spells):
            record.update({key: record[key] + by for key in ("start", "end", "leave") if key in record})
    elif kind == "stretch":
        for record in (visit, *spells[-1:]):
            record.update({key: record[key] + by for key in ("end", "leave") if key in record})
    elif kind == "time":
        visit[draw.choice(("start", "end", "leave", "leave"))] += by
    elif kind == "slide":
        visit["position"] = (visit.get("position") or 0) + by
    elif kind == "place":
        visit["place"] = draw.choice(problem.get("berths") or problem["quays"])["id"]
    elif kind == "cranes" and spells:
        spell, key = draw.choice(spells), draw.choice(("first", "count", "count", "end"))
        spell[key] = (spell.get(key) or 0) + draw.choice((-1, 1))
    elif kind == "split" and spells:
        cut = draw.randint(spells[-1]["start"], max(spells[-1]["start"], spells[-1]["end"]))
        spells[-1:] = [
            {**spells[-1], "end": cut},
            {**spells[-1], "start": cut, "count": spells[-1]["count"] + by % 2},
        ]
    elif kind == "list":
        visits.remove(visit) if by < 0 else visits.append(dict(visit))


@pytest.mark.parametrize("name", [*INSTANCES, *OPERATIONS])
def test_best_plan_converts_exactly_and_costs_what_the_reference_says(name):
    project = project_from_instance(instance(name))
    project = replace(project, plan=plan_from_json(best_plan(name), project))
    verdict = check(project)
    assert verdict.is_valid
    assert verdict.cost == best_cost(name)
    assert referee().judge(instance(name), {"visits": visits_as_json(project)}) == (best_cost(name), [])


@pytest.mark.parametrize("name", [*INSTANCES, *OPERATIONS])
def test_agrees_with_the_referee_on_mutated_plans(name):
    problem, best, draw = instance(name), best_plan(name), random.Random(name)
    project = project_from_instance(problem)
    for _ in range(300 if name in OPERATIONS else max(2, 1600 // len(problem["vessels"]))):
        plan = copy.deepcopy(best)
        mutate(plan, problem, draw)
        cost, faults = referee().judge(problem, plan)
        verdict = check(replace(project, plan=plan_from_json(plan, project)))
        assert verdict.is_valid == (not faults), (faults, verdict.violations)
        assert faults or verdict.cost == cost
