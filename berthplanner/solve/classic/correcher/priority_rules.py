"""Orders of vessels by the priority rules of Tables 3.1 and 6.1."""

import numpy as np

from berthplanner.solve.classic.tables import Array, Tables


def _orders(keys: list[Array], tables: Tables) -> Array:
    """Ascending, with ties in order of arrival."""
    return np.array([np.lexsort((tables.jobs["arrival"], key)) for key in keys], np.int64)


def _over(numerator: Array, denominator: Array) -> Array:
    return numerator / np.where(denominator == 0, 1e-9, denominator)


def berth_rule_orders(tables: Tables) -> Array:
    """Table 3.1's 25 rules, in its order. Handling times are the shortest."""
    jobs = tables.jobs
    arrival, handling, length, due = jobs["arrival"], jobs["shortest"], jobs["size"], jobs["due"]
    first = tables.options[jobs["first_option"]]
    waiting_cost, delay_cost = first["waiting"] + first["stay"], first["delay"]
    area, slack = length * handling, due - arrival - handling
    weighted_slack, lead = _over(slack, delay_cost), _over(arrival - handling, due)
    bulk = _over(handling + length, arrival + due)
    keys = [
        arrival,
        -handling,
        -length,
        length,
        -waiting_cost,
        -delay_cost,
        due,
        -area,
        -_over(area, delay_cost),
        -area * delay_cost,
        -handling * delay_cost,
        slack,
        weighted_slack,
        -_over(area * delay_cost, slack),
        _over(arrival + handling, due),  # C1
        lead,
        _over(arrival + handling + length, arrival + due),
        bulk,
        -handling * due * delay_cost,
        -_over(weighted_slack, lead),
        _over(weighted_slack, lead),
        -waiting_cost * bulk,
        -delay_cost * bulk,
        -_over(arrival - handling - due, delay_cost) * bulk,
        -_over(arrival * handling, due),  # C11
    ]
    return _orders(keys, tables)


def crane_rule_orders(tables: Tables) -> Array:
    """Table 6.1's nine criteria, each in both directions."""
    jobs = tables.jobs
    handlings = jobs["longest"], jobs["shortest"]
    criteria = [
        jobs["arrival"],
        jobs["size"],
        jobs["due"],
        *handlings,
        *(jobs["size"] * handling for handling in handlings),
        *(jobs["due"] - jobs["arrival"] - handling for handling in handlings),
    ]
    return _orders([sign * criterion for criterion in criteria for sign in (1, -1)], tables)
