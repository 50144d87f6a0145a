"""Rules that tie berths to one another."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations, cycle

from berthplanner.model.editing.paths import Path, value_at
from berthplanner.model.errors import InputError
from berthplanner.model.layout import BerthUse, Blocking, Exclusion, Spacing, SpacingKind
from berthplanner.model.project import Project
from berthplanner.ui.editors.grid.column import Column, field_column
from berthplanner.ui.editors.grid.notations import Choice
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.sheets.lists import BerthUses, CargoTypes, NamedCalls
from berthplanner.ui.editors.sheets.naming import BERTH, berth_names


def _pairs(project: Project) -> Iterator[tuple[str, str]]:
    if len(names := berth_names(project)) < 2:
        raise InputError("A layout rule ties two or more berths. Add them under Berths first.")
    return cycle(combinations(names, 2))


def _uses(project: Project, path: Path) -> Iterator[BerthUse]:
    rule = value_at(project, path[:-1])
    named = {use.berth for use in (rule.uses if isinstance(rule, Exclusion) else (rule.blocked, *rule.by))}
    return (BerthUse(name) for name in berth_names(project) if name not in named)


def _condition_columns(record_type: type, prefix: str = "") -> tuple[Column, ...]:
    column = partial(field_column, record_type)
    return (
        column(
            f"{prefix}min_length_m", "If at least", "Only a vessel at least this long counts. 0: any length."
        ),
        column(
            f"{prefix}cargo_types",
            "If carrying",
            "Only a vessel with one of these cargo types counts.",
            CargoTypes(),
            empty="anything",
        ),
        column(
            f"{prefix}calls",
            "If she is",
            "Only these calls count. Type vessel names, with commas between.",
            NamedCalls(),
            empty="any vessel",
        ),
    )


_spacing = partial(field_column, Spacing)
SPACINGS = Sheet(
    "spacing rule",
    (
        _spacing(
            "kind",
            "Berths are",
            "Adjacent: half of each vessel's length, plus the clearance, must fit the distance. "
            "Opposite: both beams, plus the clearance, must fit it.",
            Choice({SpacingKind.ADJACENT: "Adjacent", SpacingKind.OPPOSITE: "Opposite"}),
        ),
        _spacing("first", "One berth", "One of the two berths.", BERTH),
        _spacing("second", "The other", "The other of the two berths.", BERTH),
        _spacing(
            "distance_m",
            "Distance",
            "Between the middles of adjacent berths, or across the water between opposite ones.",
        ),
        _spacing("clearance_m", "Clearance", "What must stay free between the two vessels."),
    ),
    lambda project, _: (Spacing(SpacingKind.ADJACENT, *pair, 250.0, 20.0) for pair in _pairs(project)),
    "Add a rule for two berths so close that large vessels cannot lie at both.",
)

EXCLUSIONS = Sheet(
    "exclusion",
    (
        field_column(
            Exclusion,
            "uses",
            "Never all in use at once",
            "Two or more berths, with commas between.",
            BerthUses(),
        ),
    ),
    lambda project, _: (Exclusion(tuple(map(BerthUse, pair))) for pair in _pairs(project)),
    "Add a rule for berths that cannot all be used at once.",
)

BLOCKINGS = Sheet(
    "blocking rule",
    (
        field_column(
            Blocking,
            "blocked.berth",
            "Inner berth",
            "A vessel here can neither come nor go while the way is blocked.",
            BERTH,
        ),
        field_column(
            Blocking,
            "by",
            "Is blocked by",
            "The way is blocked while all these berths are in use. Put commas between.",
            BerthUses(),
        ),
        *_condition_columns(Blocking, "blocked."),
    ),
    lambda project, _: (Blocking(BerthUse(inner), (BerthUse(outer),)) for inner, outer in _pairs(project)),
    "Add a rule for a berth that cannot be reached or left while a vessel lies at another.",
)

USES = Sheet(
    "berth",
    (field_column(BerthUse, "berth", "Berth", "A berth of this rule.", BERTH), *_condition_columns(BerthUse)),
    _uses,
    identity=("berth",),
)
