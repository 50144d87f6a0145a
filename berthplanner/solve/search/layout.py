"""Adjacent, opposite, exclusive and blocking berths. Times here are minutes, as fixed visits are exact."""

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.movements import next_going
from berthplanner.solve.search.neighbours import retry_at
from berthplanner.solve.search.records import ADJACENT, BLOCKING, EXCLUSION, NEVER, NOWHERE, Option, Rule, Use
from berthplanner.solve.search.timeline import first_alongside
from berthplanner.solve.search.workspace import Workspace


@inlined
def _step_from(work: Workspace, minute: int) -> int:
    return -(-minute // work.problem.step_min)


@kernel
def _next_user(work: Workspace, use: Use, after_min: int, before_min: int) -> int:
    """The first visit that meets this use, goes after the one minute and comes before the other."""
    node = first_alongside(work, use.lane, after_min // work.problem.step_min)
    while work.visits[node].start * work.problem.step_min < before_min:
        if work.visits[node].place == use.place and work.matches[use.first_match + node]:
            hull = work.hulls[node]
            if hull.goes_min > after_min and hull.comes_min < before_min:
                return node
        node = work.visits[node].after
    return NOWHERE


@kernel
def _blocked_until(work: Workspace, rule: Rule, minute: int, but_for: int) -> int:
    """When the first of the blockers goes; this same minute if they are not all there."""
    until = NEVER
    for index in range(rule.first_use + 1, rule.last_use + 1):
        if index != but_for:
            blocker = _next_user(work, work.uses[index], minute, minute)
            if blocker == NOWHERE:
                return minute
            until = min(until, work.hulls[blocker].goes_min)
    return until


@kernel
def leave_when_unblocked(work: Workspace, job: int, option: Option, leave: int) -> int:
    index = option.first_rule
    while index <= option.last_rule and leave < NEVER:
        entry = work.rule_entries[index]
        rule = work.rules[entry.rule]
        index += 1
        if (
            rule.kind == BLOCKING
            and entry.use == rule.first_use
            and work.matches[work.uses[entry.use].first_match + job]
        ):
            free = _step_from(work, _blocked_until(work, rule, leave * work.problem.step_min, entry.use))
            if free > leave:
                leave, index = next_going(work, work.jobs[job], free), option.first_rule
    return leave


@kernel
def layout_allows(work: Workspace, job: int, option: Option, start: int, leave: int) -> bool:
    """Her own leaving is `leave_when_unblocked`'s concern."""
    comes, goes = start * work.problem.step_min, leave * work.problem.step_min
    for index in range(option.first_rule, option.last_rule + 1):
        entry = work.rule_entries[index]
        rule = work.rules[entry.rule]
        if not work.matches[work.uses[entry.use].first_match + job]:
            continue
        if rule.kind == EXCLUSION:
            clear_from = _excluded_until(work, rule, entry.use, comes, goes)
        elif rule.kind != BLOCKING:
            clear_from = _crowded_until(work, rule, entry.use, job, comes, goes)
        elif entry.use == rule.first_use:
            clear_from = _blocked_until(work, rule, comes, entry.use)
        else:
            clear_from = _in_the_way_until(work, rule, entry.use, comes, goes)
        if clear_from > comes:
            retry_at(work, _step_from(work, clear_from))
            return False
    return True


@inlined
def _crowded_until(work: Workspace, rule: Rule, own_use: int, job: int, comes: int, goes: int) -> int:
    facing, own = work.uses[rule.first_use + rule.last_use - own_use], work.hulls[job]
    node = _next_user(work, facing, comes, goes)
    while node != NOWHERE:
        other = work.hulls[node]
        taken = (
            own.half_length_m + other.half_length_m if rule.kind == ADJACENT else own.beam_m + other.beam_m
        )
        if taken > rule.room_m:
            return other.goes_min
        node = _next_user(work, facing, other.goes_min, goes)
    return comes


@inlined
def _excluded_until(work: Workspace, rule: Rule, own_use: int, comes: int, goes: int) -> int:
    minute = comes
    while True:
        all_there, first_goes = minute, NEVER
        for index in range(rule.first_use, rule.last_use + 1):
            if index != own_use:
                node = _next_user(work, work.uses[index], minute, goes)
                if node == NOWHERE:
                    return comes
                all_there = max(all_there, work.hulls[node].comes_min)
                first_goes = min(first_goes, work.hulls[node].goes_min)
        if all_there < first_goes:
            return first_goes
        minute = all_there


@inlined
def _in_the_way_until(work: Workspace, rule: Rule, own_use: int, comes: int, goes: int) -> int:
    inner = work.uses[rule.first_use]
    node = _next_user(work, inner, comes, goes)
    while node != NOWHERE:
        hull = work.hulls[node]
        for minute in (hull.comes_min, hull.goes_min):
            if comes < minute < goes and _blocked_until(work, rule, minute, own_use) > minute:
                return minute
        node = _next_user(work, inner, hull.goes_min, goes)
    return comes
