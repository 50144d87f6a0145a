"""A lane with its cranes and obstacles, and the rules between berths."""

from collections import defaultdict
from itertools import pairwise

import numpy as np

from berthplanner.model.layout import BerthUse, SpacingKind
from berthplanner.model.places import CranePolicy
from berthplanner.rules.violation import TOLERANCE_M
from berthplanner.solve.grid.problem import Obstacle
from berthplanner.solve.search import records
from berthplanner.solve.search.packing.builder import POLICIES, TableBuilder
from berthplanner.solve.search.records import NEVER, NOWHERE


def add_obstacle(builder: TableBuilder, obstacle: Obstacle) -> None:
    problem, visit = builder.problem, obstacle.visit
    box = {"lane": obstacle.lane, "x": obstacle.x, "x_end": obstacle.x + obstacle.size}
    if visit is None:
        # In pieces, as every look at a lane goes back as far as its longest visit.
        piece = max(1, 1440 // problem.step_min)
        end = min(obstacle.end, problem.horizon + problem.turnaround)
        for start in range(max(0, obstacle.start), end, piece):
            builder.add_visit(None, start=start, box_end=min(end, start + piece), **box)
        return
    comes, goes = visit.start - problem.origin, visit.leave - problem.origin
    place = builder.places[visit.place]
    builder.add_visit(visit.id, comes, goes, start=obstacle.start, box_end=obstacle.end, place=place, **box)
    rail = problem.lanes[obstacle.lane].cranes
    for spell in obstacle.spells if problem.lanes[obstacle.lane].policy.names_cranes else ():
        first, beyond = (min(rail, max(0, crane)) for crane in (spell.first, spell.first + spell.cranes))
        times = {"start": spell.start, "work_from": spell.start, "end": spell.end, "box_end": spell.end}
        builder.add_visit(None, first_crane=first, cranes=beyond - first, **times, **box)


def add_lane(builder: TableBuilder, number: int) -> None:
    problem, lane, visits = builder.problem, builder.problem.lanes[number], builder.rows["visits"]
    own = [node for node in range(len(problem.jobs), len(visits)) if visits[node]["lane"] == number]
    head = builder.add_visit(None, start=-NEVER, lane=NOWHERE)
    chain = [
        head,
        *sorted(own, key=lambda node: visits[node]["start"]),
        builder.add_visit(None, start=NEVER, lane=NOWHERE),
    ]
    for before, after in pairwise(chain):
        visits[before]["after"], visits[after]["before"] = after, before
    first_outage = first_reach = first_spare = first_in_service = NOWHERE
    if lane.outages and lane.policy.names_cranes:
        first_outage = builder.extend("outages", problem.out_of_service(number))
    elif lane.outages:
        first_in_service = builder.extend("spare_cranes", problem.spare_in_service(number))
    if lane.reach:
        first_reach = builder.extend("reaches", np.array(list(lane.reach), records.dtype_of(records.Reach)))
    if lane.policy in (CranePolicy.COUNT, CranePolicy.VARIABLE):
        first_spare = builder.extend("spare_cranes", problem.spare_cranes(number))
    has_numbers = any(visits[node].get("cranes") for node in own)
    builder.add(
        "lanes",
        finger=head,
        longest=max((visits[node]["box_end"] - visits[node]["start"] for node in own), default=0),
        policy=POLICIES[lane.policy],
        cranes=lane.cranes,
        max_change=lane.cranes if lane.max_change is None else lane.max_change,
        first_spare=first_spare,
        first_in_service=first_in_service,
        first_outage=first_outage,
        first_reach=first_reach,
        is_pool=first_outage == first_reach == NOWHERE and not has_numbers,
    )


def add_layout(builder: TableBuilder) -> None:
    terminal = builder.problem.project.terminal
    lanes = {lane.name: number for number, lane in enumerate(builder.problem.lanes)}
    rules: list[tuple[int, tuple[BerthUse, ...], float]] = [
        (
            records.ADJACENT if each.kind is SpacingKind.ADJACENT else records.OPPOSITE,
            (BerthUse(each.first), BerthUse(each.second)),
            each.distance_m - each.clearance_m + TOLERANCE_M / 2,
        )
        for each in terminal.spacings
    ]
    rules += [(records.EXCLUSION, each.uses, 0) for each in terminal.exclusions]
    rules += [(records.BLOCKING, (each.blocked, *each.by), 0) for each in terminal.blockings]
    tied = defaultdict(list)
    for kind, uses, room_m in rules:
        rule = builder.add(
            "rules",
            kind=kind,
            first_use=len(builder.uses),
            last_use=len(builder.uses) + len(uses) - 1,
            room_m=room_m,
        )
        for use in uses:
            builder.uses.append(use)
            row = builder.add(
                "uses", place=builder.places[use.berth], lane=lanes[builder.book.places[use.berth].lane]
            )
            tied[use.berth].append((rule, row))
    for berth, pairs in tied.items():
        rows = [builder.add("rule_entries", rule=rule, use=use) for rule, use in pairs]
        builder.rule_entries[berth] = rows[0], rows[-1]
