"""Turns a problem into the search's tables."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import fmean
from typing import Any

import numpy as np

from berthplanner.model.layout import BerthUse, SpacingKind
from berthplanner.model.places import CranePolicy
from berthplanner.rules.passages import ALWAYS, Passages
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.rules.violation import TOLERANCE_M
from berthplanner.solve.problem import Job, Obstacle, Option, Problem
from berthplanner.solve.search import records
from berthplanner.solve.search.records import NEVER, NOWHERE
from berthplanner.solve.search.workspace import TABLES

POLICIES = {
    CranePolicy.NONE: records.NO_CRANES,
    CranePolicy.COUNT: records.COUNT,
    CranePolicy.FIXED: records.FIXED,
    CranePolicy.VARIABLE: records.VARIABLE,
}


def pack(problem: Problem) -> dict[str, np.ndarray]:
    return _Packer(problem).tables()


def place_numbers(problem: Problem) -> dict[str, int]:
    return {name: number for number, name in enumerate(rulebook_for(problem.project).places)}


class _Packer:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.book = problem, rulebook_for(problem.project)
        self.rows: defaultdict[str, list[dict[str, Any]]] = defaultdict(list)
        self.arrays: defaultdict[str, list[np.ndarray]] = defaultdict(list)
        self.places = place_numbers(problem)
        self.calls: list[str | None] = []  # by visit
        self.passages: dict[Passages, tuple[int, int]] = {ALWAYS: (0, -1)}
        self.ties: dict[str, tuple[int, int]] = {}
        self.uses: list[BerthUse] = []
        self.count_total = self.longest_profile = 0

    def add(self, table: str, **fields: Any) -> int:
        self.rows[table].append(fields)
        return len(self.rows[table]) - 1

    def extend(self, table: str, values: np.ndarray) -> int:
        self.arrays[table].append(values)
        return sum(map(len, self.arrays[table])) - len(values)

    def tables(self) -> dict[str, np.ndarray]:
        problem = self.problem
        self.add_layout()
        for number, job in enumerate(problem.jobs):
            self.add_job(number, job)
        for obstacle in problem.obstacles:
            self.add_obstacle(obstacle)
        for number in range(len(problem.lanes)):
            self.add_lane(number)
        for use, row in zip(self.uses, self.rows["uses"], strict=True):
            meets = [call is not None and self.book.vessel(call).matches(use) for call in self.calls]
            row["first_match"] = self.extend("matches", np.array(meets))
        gangs = problem.spare_gangs()
        if gangs is not None:
            self.extend("spare_gangs", gangs)
        self.add_state(limits_gangs=gangs is not None)
        self.add("tuning")
        jobs, visits, slots = len(problem.jobs), len(self.calls), len(records.SLOTS)
        sizes = {"counts": self.count_total, "kept_counts": slots * self.count_total, "kept": slots * jobs}
        sizes |= {"profile": self.longest_profile, "journal": 2 * jobs, "pending": 2 * jobs}
        sizes |= dict.fromkeys(
            ("neighbours", "gaps", "ranked", "ruined", "changed", "compared", "queue"), visits + 1
        )
        tables = {name: np.zeros(sizes.get(name, 0), dtype) for name, dtype in TABLES.items()}
        tables |= {name: np.concatenate(parts) for name, parts in self.arrays.items()}
        tables |= {name: _table(rows, TABLES[name]) for name, rows in self.rows.items()}
        tables["kept"]["option"] = NOWHERE
        tables["by_start"] = np.argsort(tables["jobs"]["earliest"], kind="stable")
        return tables

    def add_state(self, limits_gangs: bool) -> None:
        problem, options = self.problem, self.rows["options"]
        interact = limits_gangs or bool(self.uses)
        stays = [self.rows["modes"][option["first_mode"]]["steps"] for option in options]
        weight = sum(job.weight for job in problem.jobs)
        self.add(
            "state",
            job_count=len(problem.jobs),
            lane_count=len(problem.lanes),
            count_total=self.count_total,
            step_min=problem.step_min,
            transit_min=problem.transit_min,
            mooring=problem.mooring,
            mooring_rest=problem.mooring_rest,
            lashing=problem.lashing,
            turnaround=problem.turnaround,
            wait_at_berth=problem.wait_at_berth,
            soft_horizon_min=NEVER if problem.soft_horizon_min is None else problem.soft_horizon_min,
            horizon=problem.horizon,
            limits_gangs=limits_gangs,
            lanes_interact=interact,
            has_fussy_cranes=any(lane.reach or lane.outages for lane in problem.lanes),
            usual_stay=math.ceil(fmean(stays)) + problem.mooring + problem.lashing + problem.turnaround,
            usual_size=math.ceil(fmean(option["size"] for option in options)),
            focus_last=len(problem.jobs) - 1,
            missing=weight,
            best_missing=weight,
        )

    def add_visit(
        self, call: str | None, comes: int = 0, goes: int = 0, first_crane: int = 0, **fields: int
    ) -> int:
        vessel = None if call is None else self.book.vessel(call)
        self.calls.append(call)
        sizes = {"half_length_m": vessel.length_m / 2, "beam_m": vessel.beam_m} if vessel else {}
        self.add("hulls", comes_min=comes, goes_min=goes, first_crane=first_crane, **sizes)
        cranes = fields.get("cranes", 0)
        self.add("chains", taken=first_crane)
        self.add(
            "chains", taken=self.problem.lanes[fields["lane"]].cranes - first_crane - cranes if cranes else 0
        )
        return self.add("visits", **{"option": NOWHERE, "place": NOWHERE, **fields})

    def add_job(self, number: int, job: Job) -> None:
        rows = [self.rows["options"][self.add_option(number, job, each)] for each in range(len(job.options))]
        inwards, outwards = self.passage_range(job.inwards), self.passage_range(job.outwards)
        anchor = {"anchor_place": NOWHERE}
        if job.anchor:
            anchor = {f"anchor_{name}": value for name, value in job.anchor._asdict().items()}
            anchor["anchor_place"] = self.places.get(job.anchor.place, len(self.places))
        self.add(
            "jobs",
            first_option=len(self.rows["options"]) - len(rows),
            last_option=len(self.rows["options"]) - 1,
            arrival_min=job.arrival_min,
            due_min=NEVER if job.due_min is None else job.due_min,
            earliest=min(option.earliest for option in job.options),
            first_inwards=inwards[0],
            last_inwards=inwards[1],
            first_outwards=outwards[0],
            last_outwards=outwards[1],
            first_count=self.count_total,
            weight=job.weight,
            area=rows[0]["size"] * self.rows["modes"][rows[0]["first_mode"]]["steps"],
            **anchor,
        )
        self.add_visit(job.call)
        profile = max(map(self.longest_work, job.options))
        self.count_total += profile
        self.longest_profile = max(self.longest_profile, profile)

    def longest_work(self, option: Option) -> int:
        if option.policy is not CranePolicy.VARIABLE:
            return 0
        slowest = max(option.work_steps, key=option.work_steps.__getitem__)
        longest = max(self.problem.work_duration(option, slowest, x) for x in (option.x_min, option.x_max))
        return min(longest + 2, self.problem.horizon)

    def add_option(self, number: int, job: Job, index: int) -> int:
        option = job.options[index]
        rates, has_preference = option.rates, option.preferred is not None
        preferred = option.x_min if option.preferred is None else option.preferred
        nearest = min(max(round(preferred), option.x_min), option.x_max)
        modes = [self.add("modes", **mode) for mode in self.modes(option, nearest)]
        first_pace = len(self.rows["paces"])
        if option.policy is CranePolicy.VARIABLE:
            best = min(option.work_steps)
            for cranes in range(max(option.work_steps) + 1):
                best = cranes if option.work_steps.get(cranes, math.inf) < option.work_steps[best] else best
                self.add("paces", cranes=best, share=1 / option.work_steps[best])
        first_tie, last_tie = self.ties.get(option.place, (0, -1))
        return self.add(
            "options",
            lane=option.lane,
            place=self.places[option.place],
            x_min=option.x_min,
            x_max=option.x_max,
            size=option.size,
            earliest=option.earliest,
            latest_leave=min(option.latest_leave, self.problem.horizon),
            policy=POLICIES[option.policy],
            has_preference=has_preference and (rates.deviation > 0 or option.slowdown > 0),
            preferred=preferred,
            preferred_x=nearest,
            first_mode=modes[0],
            last_mode=modes[-1],
            first_pace=first_pace,
            most_cranes=max(option.work_steps),
            fewest_cranes=min(option.work_steps),
            first_tie=first_tie,
            last_tie=last_tie,
            hull_offset=option.hull_offset,
            hull_length=option.hull_length,
            slowdown=option.slowdown * has_preference,
            least_effort=option.effort(nearest),
            least_place_cost=rates.place + rates.deviation * option.deviation(nearest),
            waiting=rates.waiting,
            stay=rates.stay,
            delay=rates.delay,
            overrun=rates.overrun,
            deviation=rates.deviation * has_preference,
            place_cost=rates.place,
        )

    def modes(self, option: Option, nearest: int) -> Iterator[dict[str, float]]:
        """Quickest first. A count is left out if fewer cranes are as quick."""
        useful: list[dict[str, float]] = []
        measure = "work_steps" if option.slowdown and option.preferred is not None else "steps"
        for cranes, work_steps in option.work_steps.items():
            mode = {
                "cranes": cranes,
                "steps": self.problem.work_duration(option, cranes, nearest),
                "work_steps": work_steps,
            }
            if not useful or mode[measure] < useful[-1][measure]:
                useful.append(mode)
        return reversed(useful)

    def passage_range(self, passages: Passages) -> tuple[int, int]:
        if passages not in self.passages:
            origin = self.problem.origin
            periods = zip(passages.opens, passages.last_entries, strict=True)
            rows = [
                self.add("passages", opens=opens - origin, last_entry=last - origin)
                for opens, last in periods
            ]
            self.passages[passages] = rows[0], rows[-1]
        return self.passages[passages]

    def add_obstacle(self, obstacle: Obstacle) -> None:
        problem, visit = self.problem, obstacle.visit
        box = {"lane": obstacle.lane, "x": obstacle.x, "x_end": obstacle.x + obstacle.size}
        if visit is None:
            # In pieces, as every look at a lane goes back as far as its longest visit.
            piece = max(1, 1440 // problem.step_min)
            end = min(obstacle.end, problem.horizon + problem.turnaround)
            for start in range(max(0, obstacle.start), end, piece):
                self.add_visit(None, start=start, box_end=min(end, start + piece), **box)
            return
        comes, goes = visit.start - problem.origin, visit.leave - problem.origin
        place = self.places[visit.place]
        self.add_visit(
            visit.call, comes, goes, start=obstacle.start, box_end=obstacle.end, place=place, **box
        )
        rail = problem.lanes[obstacle.lane].cranes
        for spell in obstacle.spells if problem.lanes[obstacle.lane].policy.names_cranes else ():
            first, beyond = (min(rail, max(0, crane)) for crane in (spell.first, spell.first + spell.cranes))
            times = {"start": spell.start, "work_from": spell.start, "end": spell.end, "box_end": spell.end}
            self.add_visit(None, first_crane=first, cranes=beyond - first, **times, **box)

    def add_lane(self, number: int) -> None:
        problem, lane, visits = self.problem, self.problem.lanes[number], self.rows["visits"]
        own = [node for node in range(len(problem.jobs), len(visits)) if visits[node]["lane"] == number]
        head = self.add_visit(None, start=-NEVER, lane=NOWHERE)
        chain = [
            head,
            *sorted(own, key=lambda node: visits[node]["start"]),
            self.add_visit(None, start=NEVER, lane=NOWHERE),
        ]
        for before, after in pairwise(chain):
            visits[before]["after"], visits[after]["before"] = after, before
        first_outage = first_reach = first_spare = NOWHERE
        if lane.outages and lane.policy.names_cranes:
            out = np.zeros(problem.horizon, np.int64)
            for outage in lane.outages:
                out[outage.start : outage.end] |= 1 << outage.crane
            first_outage = self.extend("outages", out)
        if lane.reach:
            first_reach = self.extend("reaches", np.array(list(lane.reach), records.REACH))
        if lane.policy in (CranePolicy.COUNT, CranePolicy.VARIABLE):
            first_spare = self.extend("spare_cranes", problem.spare_cranes(number))
        has_numbers = any(visits[node].get("cranes") for node in own)
        self.add(
            "lanes",
            finger=head,
            longest=max((visits[node]["box_end"] - visits[node]["start"] for node in own), default=0),
            policy=POLICIES[lane.policy],
            cranes=lane.cranes,
            max_change=lane.cranes if lane.max_change is None else lane.max_change,
            first_spare=first_spare,
            first_outage=first_outage,
            first_reach=first_reach,
            is_pool=first_outage == first_reach == NOWHERE and not has_numbers,
        )

    def add_layout(self) -> None:
        terminal = self.problem.project.terminal
        lanes = {lane.name: number for number, lane in enumerate(self.problem.lanes)}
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
            rule = self.add(
                "rules",
                kind=kind,
                first_use=len(self.uses),
                last_use=len(self.uses) + len(uses) - 1,
                room_m=room_m,
            )
            for use in uses:
                self.uses.append(use)
                row = self.add(
                    "uses", place=self.places[use.berth], lane=lanes[self.book.places[use.berth].lane]
                )
                tied[use.berth].append((rule, row))
        for berth, pairs in tied.items():
            rows = [self.add("ties", rule=rule, use=use) for rule, use in pairs]
            self.ties[berth] = rows[0], rows[-1]


def _table(rows: list[dict[str, Any]], dtype: np.dtype) -> np.ndarray:
    table = np.zeros(len(rows), dtype)
    for name in {name for row in rows for name in row}:
        table[name] = [row.get(name, 0) for row in rows]
    return table
