"""The cost rates: the terminal's, a call's, and a call's at one place."""

from collections.abc import Callable
from functools import partial
from typing import Any

from berthplanner.model.costs import CostRates
from berthplanner.model.project import Project
from berthplanner.rules.cost import Cost
from berthplanner.ui.editors.grid.column import Column, StandIn, field_column

_RATES = (
    ("waiting_per_hour", "Waiting", "¤/h", "For each hour from her ETA until she can come in."),
    ("stay_per_hour", "Time in port", "¤/h", "For each hour from her ETA to her departure."),
    ("delay_per_hour", "Late departure", "¤/h", "For each hour that she departs after her wished departure."),
    ("overrun_per_hour", "Past the horizon", "¤/h", "For each hour that she berths after the horizon."),
    ("deviation_per_m", "Off position", "¤/m", "For each metre that she lies from her preferred position."),
    (
        "place",
        "Use of a place",
        "¤",
        "Once for the visit. Give it for one of a call's places to make that place a second choice.",
    ),
    (
        "crane",
        "A crane",
        "¤",
        "Once for each crane that is put on her, so that a small call does not take many.",
    ),
    (
        "other_berth",
        "Not at her berth",
        "¤",
        "For lying elsewhere than at her listed berth. Along a quay, it is for each berth's length away.",
    ),
)
TERM_LABELS = {  # by the names in `Cost.by_term()`
    **{term: label for term, (_, label, _, _) in zip(Cost._fields, _RATES, strict=False)},
    "shifting": "Shifting",
    "connections": "Missed connections",
    "laytime": "Demurrage less despatch",
    "cranes": "Cranes",
}


def cost_columns(
    record_type: type, wider: Callable[[Project], CostRates] | None = None, prefix: str = ""
) -> tuple[Column, ...]:
    """`wider` gives the rates that hold where the record names none."""

    def stand_in(name: str, project: Project, _: Any) -> StandIn | None:
        return (
            StandIn(getattr(wider(project), name), "The usual rate. Type another, or 0 for free.")
            if wider
            else None
        )

    return tuple(
        field_column(
            record_type,
            f"{prefix}costs.{name}",
            label,
            help,
            unit=unit,
            stand_in=wider and partial(stand_in, name),
        )
        for name, label, unit, help in _RATES
    )
