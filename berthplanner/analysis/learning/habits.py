"""What is usual for a service, and how hard the terminal works its cranes."""

import numpy as np
import pandas as pd

from berthplanner.model.clock import HOUR
from berthplanner.model.learning import Measure, UsualCall

_LATEST_CALLS = 12  # of a service: its vessels and its berth change over the years
_FEWEST_FOR_A_BERTH, _SHARE_FOR_A_BERTH = 3, 0.7
_MOST_SERVICES = 300
_FEWEST_FOR_A_RATE = 10


def usual_calls(table: pd.DataFrame) -> tuple[UsualCall, ...]:
    """Of the whole terminal, then of each service."""
    table = table.assign(moves=table["work"].where(table["measure"] == Measure.MOVES))
    whole = UsualCall("", len(table), *_usual_figures(table))
    if table["moves"].count() * 2 < len(table):
        whole = UsualCall("", len(table), None, whole.length_m)
    named = table[table["service"] != ""]
    counts = named["service"].value_counts().head(_MOST_SERVICES)
    latest = named[named["service"].isin(counts.index)].groupby("service").tail(_LATEST_CALLS)
    services = []
    for key, calls in latest.groupby("service"):
        berths = calls["berth_name"][calls["berth"] != ""].value_counts()
        is_usual = len(berths) and berths.iloc[0] >= max(
            _FEWEST_FOR_A_BERTH, _SHARE_FOR_A_BERTH * berths.sum()
        )
        berth = str(berths.index[0]) if is_usual else ""
        services.append(
            UsualCall(calls["service_name"].iloc[-1], int(counts[key]), *_usual_figures(calls), berth)
        )
    return whole, *sorted(services, key=lambda each: -each.calls)


def _usual_figures(calls: pd.DataFrame) -> tuple[int | None, float | None]:
    moves, length = (calls[name].dropna() for name in ("moves", "length"))
    return round(moves.median()) if len(moves) else None, float(round(length.median())) if len(
        length
    ) else None


def crane_moves_per_hour(table: pd.DataFrame, idle_min: int) -> float | None:
    """Where the records say how many cranes worked."""
    calls = table[(table["measure"] == Measure.MOVES) & table["cranes"].notna() & (table["stay"] > idle_min)]
    if len(calls) < _FEWEST_FOR_A_RATE:
        return None
    return max(
        0.1, round(float((calls["work"] * HOUR / (calls["stay"] - idle_min) / calls["cranes"]).median()), 1)
    )


def peak_moves_per_hour(table: pd.DataFrame, idle_min: int) -> float | None:
    """Of all vessels together, as it was exceeded at one berthing in ten."""
    calls = table[(table["measure"] == Measure.MOVES) & (table["stay"] > 2 * idle_min)]
    if len(calls) < _FEWEST_FOR_A_RATE:
        return None
    rates = (calls["work"] * HOUR / (calls["stay"] - idle_min)).to_numpy()
    times = np.concatenate([calls["berthed"] + calls["stay"] - idle_min, calls["berthed"]])
    order = np.argsort(times, kind="stable")
    at_work = np.cumsum(np.concatenate([-rates, rates])[order])
    return float(round(np.quantile(at_work[order >= len(rates)], 0.9)))
