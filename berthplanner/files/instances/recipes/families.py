"""The families that can be drawn, by name."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from berthplanner.files.instances.recipes import correcher, jiao, ma, tang
from berthplanner.files.instances.recipes.correcher import Cranes, OneQuay
from berthplanner.files.instances.recipes.draws import Draws
from berthplanner.files.instances.values import FORMAT, Json
from berthplanner.model.errors import InputError
from berthplanner.solve.parameters import Parameter, parameters_of, read_values, written

MOST_VESSELS = 10_000


@dataclass(frozen=True)
class Family:
    name: str
    summary: str
    draw: Callable[[Draws, int, Any], Json]
    recipe: Any  # a dataclass of parameters
    vessels: int = 20  # if no number is asked for

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return parameters_of(self.recipe)


FAMILIES = (
    Family(
        "multiquay",
        "several quays (Correcher 2017, ch. 3)",
        correcher.several_quays,
        correcher.SeveralQuays(),
    ),
    Family("genmb", "GenMB-10m, fixed groups (Correcher, ch. 5)", correcher.meisel_bierwirth, OneQuay()),
    Family("genpk", "GenPK, fixed groups (Correcher, ch. 5)", correcher.park_kim, OneQuay(last_arrival=170)),
    Family(
        "count",
        "GenMB-10m, crane counts and a cost of overrun (Correcher, ch. 4 and 6)",
        correcher.meisel_bierwirth,
        OneQuay(Cranes.COUNT, overrun=5000),
    ),
    Family(
        "fixed",
        "GenMB-10m, fixed groups and a cost of overrun (Correcher, ch. 7)",
        correcher.meisel_bierwirth,
        OneQuay(overrun=5000),
    ),
    Family(
        "irregular",
        "adjacent, opposite and blocking berths (Correcher, ch. 8)",
        correcher.irregular_layout,
        correcher.Irregular(),
    ),
    Family(
        "tidal", "varying cranes and a tidal channel (Jiao et al. 2018)", jiao.tidal_channel, jiao.Tidal()
    ),
    Family(
        "quarter",
        "berths that share cranes, in 15-minute steps (after Ma and Chung 2018)",
        ma.quarter_hours,
        ma.QuarterHours(),
    ),
    Family(
        "productivity",
        "interference, and slower work away from the yard (Tang et al. 2022)",
        tang.productivity,
        tang.Productivity(),
        vessels=24,
    ),
    Family(
        "turkogullari",
        "the same vessels, with the costs of Tang et al.'s Table 5",
        tang.turkogullari,
        tang.Arrivals(),
        vessels=21,
    ),
)
_BY_AUTHOR = {"tang": "productivity", "jiao": "tidal", "ma": "quarter"}


def family_named(name: str) -> Family:
    wanted = _BY_AUTHOR.get(name.casefold(), name.casefold())
    for family in FAMILIES:
        if family.name == wanted:
            return family
    raise InputError(
        f"There is no family “{name}”. Choose one of {', '.join(each.name for each in FAMILIES)}."
    )


def generate(
    name: str, vessels: int | None = None, seed: int = 0, parameters: Mapping[str, object] | None = None
) -> Json:
    """Families with one recipe get the same vessels from a seed, so that their rules can be compared."""
    family = family_named(name)
    count = family.vessels if vessels is None else vessels
    if not 0 < count <= MOST_VESSELS:
        raise InputError(f"{count:,} vessels cannot be drawn. Give a number from 1 to {MOST_VESSELS:,}.")
    values = read_values(family.name, family.parameters, parameters or {})
    instance = family.draw(Draws(f"{count} {seed}"), count, replace(family.recipe, **values))
    origin = {"family": family.name, "seed": seed} | {name: written(each) for name, each in values.items()}
    instance["vessels"] = [{"id": f"V{n}"} | each for n, each in enumerate(instance["vessels"], 1)]
    return {"format": FORMAT, "generated": origin, "minutes_per_step": 60, "metres_per_unit": 10} | instance


def instance_bytes(instance: Json) -> bytes:
    """A line for each key, and for each vessel."""
    keys = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in instance.items() if key != "vessels"]
    vessels = ",\n  ".join(map(json.dumps, instance["vessels"]))
    return ("{\n " + ",\n ".join([*keys, f'"vessels": [\n  {vessels}\n ]']) + "\n}\n").encode()
