"""Writes a model in PuLP's terms: a row that holds only sometimes gets the smallest big M that frees it."""

from collections import Counter
from typing import NamedTuple

import pulp

from berthplanner.solve.exact.linear import Listing, Row

_LARGEST_PLAIN_COEFFICIENT = 10_000


class Program(NamedTuple):
    problem: pulp.LpProblem
    variables: list[pulp.LpVariable]


def program_of(listing: Listing) -> Program:
    problem = pulp.LpProblem("berth_plan", pulp.LpMinimize)
    seen: Counter[str] = Counter()
    variables = []
    for name, low, high in zip(listing.names, listing.lows, listing.highs, strict=True):
        seen[name] += 1
        unique = name if seen[name] == 1 else f"{name}_{seen[name]}"
        variables.append(problem.add_variable(unique, low, high, pulp.LpInteger))
    # File formats and engines differ on constants, and on rows without variables.
    one = problem.add_variable("one", 1, 1)
    objective = [(variables[variable], each) for variable, each in listing.objective.terms.items()]
    problem.setObjective(pulp.LpAffineExpression([*objective, (one, listing.objective.constant)]))
    problem.addConstraint(pulp.LpConstraint(pulp.LpAffineExpression([(one, 1)]), pulp.LpConstraintEQ, rhs=1))
    for row in listing.rows:
        terms, limit = _with_big_m(listing, row)
        largest = max(map(abs, terms.values()), default=0)
        scale = max(1.0, largest / _LARGEST_PLAIN_COEFFICIENT)
        expression = pulp.LpAffineExpression(
            [(variables[v], k / scale) for v, k in terms.items()] or [(one, 1)]
        )
        sense = pulp.LpConstraintEQ if row.is_equation else pulp.LpConstraintLE
        problem.addConstraint(pulp.LpConstraint(expression, sense, rhs=limit / scale if terms else limit + 1))
    return Program(problem, variables)


def _with_big_m(listing: Listing, row: Row) -> tuple[dict[int, float], float]:
    if not row.when:
        return row.terms, row.limit
    most = sum(k * (listing.highs[v] if k > 0 else listing.lows[v]) for v, k in row.terms.items())
    terms, limit, big_m = dict(row.terms), float(row.limit), most - row.limit
    for literal in row.when:
        if literal >= 0:
            terms[literal] = terms.get(literal, 0) + big_m
            limit += big_m
        else:
            terms[~literal] = terms.get(~literal, 0) - big_m
    return terms, limit
