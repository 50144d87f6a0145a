"""Fits a curve for the time alongside.

It is a regression on logarithms. Huber's weights keep odd stays from bending it, and every term is drawn
towards a usual value with the weight of a few calls, so that it falls back smoothly where records are few.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from berthplanner.model.cargo import trade_of
from berthplanner.model.clock import DAY
from berthplanner.model.history import PastCall
from berthplanner.model.learning import FIXED_SHARE, Group, Measure, StayCurve, StayFactor
from berthplanner.model.register import name_key
from berthplanner.rules.learnt import work_of

FEWEST_CALLS = 3
_HALF_LIFE = 180 * DAY  # a terminal changes, so an older call counts for less
_USUAL_EXPONENT = 0.7  # a larger call gets more cranes, so her stay grows more slowly than her work
_CURVE_PRIOR = 0.3  # what the usual exponents weigh: about two calls of very different size
_FACTOR_PRIOR = {Group.TRADE: 1.0, Group.CARGO: 4.0, Group.SERVICE: 6.0, Group.BERTH: 12.0}  # in calls
_HUBER, _ABSURD = 1.0, 6.0  # in robust standard deviations
_SMEARED = 3.0
_LEAST_SPREAD = 0.05
_ROUNDS = 8
_MOST_FACTORS = 150


def stay_table(stays: list[PastCall]) -> pd.DataFrame:
    rows = [
        (
            *work_of(each.moves, each.quantity, each.quantity_unit),
            each.berthed,
            each.stay_min,
            each.length_m or np.nan,
            each.cranes or np.nan,
            str(trade_of(each.vessel_type, each.cargo_type) or ""),
            *map(name_key, (each.cargo_type, each.service, each.berth)),
            each.cargo_type,
            each.service,
            each.berth,
        )
        for each in stays
    ]
    spelt = [f"{group}_name" for group in list(Group)[1:]]
    table = pd.DataFrame(
        rows, columns=["measure", "work", "berthed", "stay", "length", "cranes", *map(str, Group), *spelt]
    )
    return table.assign(trade_name=table["trade"])


def fit_curves(table: pd.DataFrame) -> tuple[StayCurve, ...]:
    """One for each measure of work that enough calls have, and one for a call whose work is not known."""
    parts = {measure: table[table["measure"] == measure] for measure in Measure} | {Measure.NOTHING: table}
    return tuple(_fit(measure, part) for measure, part in parts.items() if len(part) >= FEWEST_CALLS)


def _fit(measure: Measure, table: pd.DataFrame) -> StayCurve:
    stay, count = np.log(table["stay"].to_numpy(float)), len(table)
    age = table["berthed"].quantile(0.98) - table["berthed"].to_numpy(float)
    recency = np.maximum(0.05, 0.5 ** (np.maximum(0, age) / _HALF_LIFE))
    curve, size, longer = _shape(measure, table)
    design = np.column_stack([np.ones(count), size, longer])
    prior, prior_weight = (
        np.array([0, _USUAL_EXPONENT if curve.work else 0, 0]),
        np.diag([1e-9, _CURVE_PRIOR, _CURVE_PRIOR]),
    )
    groups = {group: pd.factorize(table[group].where(table[group] != "")) for group in Group}
    groups = {
        group: each
        for group, each in groups.items()
        if len(each[1]) > 1 or (len(each[1]) and each[0].min() < 0)
    }
    effects = {
        group: np.zeros(len(names) + 1) for group, (_, names) in groups.items()
    }  # the last is for no name
    left = stay - design @ prior
    left -= np.median(left)
    for _ in range(_ROUNDS):
        spread = max(_LEAST_SPREAD, 1.4826 * float(np.median(np.abs(left))))
        off = np.maximum(np.abs(left) / spread, 1e-9)
        weights = recency * np.minimum(1, _HUBER / off) * (off < _ABSURD)
        explained = sum((effects[group][codes] for group, (codes, _) in groups.items()), np.zeros(count))
        weighted = design.T * weights
        terms = np.linalg.solve(
            weighted @ design + prior_weight, weighted @ (stay - explained) + prior_weight @ prior
        )
        if curve.work and not 0.1 <= terms[1] <= 1.2:  # more work never makes a stay shorter
            terms[1] = np.clip(terms[1], 0.1, 1.2)
            terms[0] += np.average(stay - explained - design @ terms, weights=weights)
        left = stay - explained - design @ terms
        for group, (codes, names) in groups.items():
            left += effects[group][codes]
            slots = np.where(codes < 0, len(names), codes)
            totals, calls = (np.bincount(slots, each, len(names) + 1) for each in (weights * left, weights))
            # Without her work, her service or cargo is most of what is known of a call.
            effects[group] = totals / (calls + _FACTOR_PRIOR[group] / (1 if curve.work else 4))
            effects[group][-1] = 0
            left -= effects[group][codes]
    if curve.work:
        # Duan's smearing: stays run over by more than they fall short, so the typical one is too short to plan by.
        smearing = np.log(
            np.average(np.exp(np.clip(left, -_SMEARED * spread, _SMEARED * spread)), weights=recency)
        )
        terms[0], left = terms[0] + smearing, left - smearing
    trust = count / (count + 10)
    quick, slow = np.exp(
        trust * np.quantile(left, [0.1, 0.9]) + (1 - trust) * np.log([curve.quick, curve.slow])
    )
    factors = [
        StayFactor(group, name, round(float(np.clip(np.exp(effect), 0.02, 50)), 3), int(calls))
        for group, (codes, _) in groups.items()
        for name, effect, calls in zip(
            table[f"{group}_name"][codes >= 0].groupby(codes[codes >= 0]).last(),
            effects[group],
            np.bincount(codes[codes >= 0]),
            strict=False,
        )
        if abs(effect) >= 0.005
    ]
    return replace(
        curve,
        stay_min=int(np.clip(round(np.exp(terms[0])), 1, table["stay"].max())),
        work_exponent=round(float(terms[1]), 3),
        length_exponent=round(float(np.clip(terms[2], -2, 2)), 3),
        quick=round(float(np.clip(quick, 0.5, 1)), 2),
        slow=round(float(np.clip(slow, 1, 4)), 2),
        factors=tuple(sorted(factors, key=lambda each: -each.calls)[:_MOST_FACTORS]),
    )


def _shape(measure: Measure, table: pd.DataFrame) -> tuple[StayCurve, np.ndarray, np.ndarray]:
    """The curve's usual vessel and work, and the logarithms of how each call's differ from them."""
    curve, size = StayCurve(measure, len(table), 1), np.zeros(len(table))
    if measure is not Measure.NOTHING:
        work = table["work"]
        most = max(float(work.quantile(0.995)), 1.5 * float(work.median()))
        curve = replace(curve, work=round(float(work.median()), 1), most_work=round(most, 1))
        size = np.log((work.to_numpy(float) / curve.work + FIXED_SHARE) / (1 + FIXED_SHARE))
    length = np.log(table["length"].to_numpy(float))
    known = ~np.isnan(length)
    if known.sum() < FEWEST_CALLS:
        return curve, size, np.zeros(len(table))
    # Only the length that her work does not explain, so that the curve holds as well where none is known.
    around = size[known] - size[known].mean()
    slope = float(np.clip(around @ length[known] / (around @ around + _CURVE_PRIOR), 0, 1))
    usual = float(np.mean(length[known] - slope * size[known]))
    curve = replace(
        curve, length_m=float(np.clip(round(np.exp(usual)), 1, 2000)), length_slope=round(slope, 3)
    )
    return curve, size, np.clip(np.where(known, length - usual - slope * size, 0), -np.log(3), np.log(3))
