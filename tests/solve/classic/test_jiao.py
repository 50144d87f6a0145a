from dataclasses import replace

import numpy as np

from berthplanner.files.instances.converting import project_from_instance
from berthplanner.model.places import CranePolicy
from berthplanner.rules.checker import check
from berthplanner.solve.classic.jiao.breeding import TIMES
from berthplanner.solve.classic.jiao.heuristics import ANNEALING, Breeder
from berthplanner.solve.classic.tables import placements_of
from berthplanner.solve.replanning.opening import problem_for
from berthplanner.solve.solver import Run
from tests.harbour import call, project, quay


def decoded(case, order, times):
    """Placements by job, and the times as repaired."""
    breeder, codes = Breeder(problem_for(case), Run()), np.array([[order, times]])
    repaired, _ = breeder.offspring(codes, codes, 0.0, 0.0)
    assert check(replace(case, plan=breeder.best.outcome(0).plan)).is_valid
    placements = placements_of(breeder.tables, breeder.best.stays, breeder.decoder.best_profile)
    return sorted(placements), repaired[0, TIMES].tolist()


def test_table_1():
    """The paper gives workloads, times and starts. Lengths and crane ranges are those that its text implies."""
    vessels = [  # arrival, length, workload, most cranes, tidal; steps count from 0, and the paper's from 1
        (0, 3, 9, 3, False),
        (0, 3, 9, 3, False),
        (1, 2, 5, 2, False),
        (3, 4, 14, 4, True),
        (5, 4, 14, 4, True),
        (6, 5, 15, 5, True),
        (7, 3, 11, 3, False),
    ]
    common = {"min_cranes": 1, "costs": {"stay": 1}, "places": {"Q": {}}}
    keys = ("arrival", "length", "workload", "max_cranes", "tidal")
    case = project_from_instance(
        {
            "minutes_per_step": 60,
            "metres_per_unit": 50,
            "crane_policy": "variable",
            "max_crane_change": 1,
            "channel": {"transit": 1, "wait_at_berth": False, "high_water": [[0, 6], [12, 18], [24, 30]]},
            "quays": [{"id": "Q", "length": 8, "cranes": 7}],
            "vessels": [
                {"id": f"V{number}", **common, **dict(zip(keys, row, strict=True))}
                for number, row in enumerate(vessels, 1)
            ],
        }
    )
    preset = [3, 3, 4, 4, 4, 3, 4]
    placements, times = decoded(case, [2, 0, 1, 4, 3, 6, 5], preset)
    assert times == preset
    assert [(each.start + 1, each.counts) for each in placements] == [
        (2, (3, 3, 3)),
        (2, (3, 3, 3)),
        (3, (1, 1, 2, 2)),
        (5, (4, 4, 3, 3)),
        (7, (4, 4, 4, 3)),
        (14, (5, 5, 5)),
        (9, (3, 3, 3, 3)),
    ]
    assert (placements[2].x, placements[4].x) == (0, 0)  # the text has V3 and V5 at the quay's start


def test_a_time_that_the_cranes_cannot_keep_is_lengthened():
    case = project([call("A"), call("B")], quays=(quay(cranes=2, crane_policy=CranePolicy.VARIABLE),))
    placements, times = decoded(case, [0, 1], [4, 4])
    assert times == [8, 8]
    assert [each.counts for each in placements] == [(1,) * 8] * 2


def test_cranes_leave_a_vessel_in_time_for_the_next_despite_the_limit_on_changes():
    north = quay(crane_policy=CranePolicy.VARIABLE, max_crane_change=1)
    calls = [call("A", max_cranes=4, moves=300), call("B", 3, min_cranes=3, max_cranes=3, moves=150)]
    placements, _ = decoded(project(calls, quays=(north,)), [0, 1], [6, 2])
    assert placements[0].counts == (4, 3, 2, 1, 1, 2)


def test_the_cooling_schedule_has_132_temperatures():
    assert 1000 * 0.9 ** (ANNEALING.chains - 1) > 0.001 > 1000 * 0.9**ANNEALING.chains
