"""Every field is drawn from its annotation, so a new one is covered without a change here."""

import random
from dataclasses import replace
from enum import Enum

import pytest

from berthplanner.files.project_file import load_project, save_project
from berthplanner.model.editing.paths import value_at, with_value
from berthplanner.model.fields import field_specs
from berthplanner.model.validation import project_flaws
from tests.furnished import furnished, leaves
from tests.harbour import at
from tests.random_projects import random_project

TEXTS = ("", " ", "<b>&amp;", "=1+1", 'a "b" \\', "two\r\nlines\t", "부산 ⚓ 🚢", "null", "\x00\u2028")
ZONES = ("UTC", "Europe/Madrid", "Asia/Kathmandu", "Australia/Lord_Howe", "America/St_Johns")
CLOCKS_GO_BACK = at(237 * 24 + 1)  # in Madrid


def any_value(chance, spec):
    if spec.optional and chance.random() < 0.2:
        return None
    if spec.is_instant:
        return chance.choice((at(0), CLOCKS_GO_BACK)) + chance.randint(-90, 90)
    if spec.kind in (int, float):
        low, high = (spec.within.low, spec.within.high) if spec.within else (-5, 500)
        return spec.kind(chance.choice((low, high, chance.uniform(low, high))))
    if spec.kind is str:
        return chance.choice(ZONES if spec.name == "timezone" else TEXTS)
    if spec.kind is bool:
        return chance.random() < 0.5
    return chance.choice(list(spec.kind)) if issubclass(spec.kind, Enum) else {"eta": chance.choice(TEXTS)}


def any_project(seed):
    """A sound one: each drawn value is kept only if the project stays so."""
    chance = random.Random(seed)
    project = random_project(seed, calls=3) if seed % 2 else furnished()
    project = replace(project, terminal=replace(project.terminal, timezone=chance.choice(ZONES)))
    paths = [path for path, _ in leaves(project) if isinstance(path[-1], str)]
    for path in chance.sample(paths, 120):
        [spec] = (each for each in field_specs(type(value_at(project, path[:-1]))) if each.name == path[-1])
        if not spec.is_record:
            changed = with_value(project, path, any_value(chance, spec))
            project = project if next(project_flaws(changed), None) else changed
    return project


@pytest.mark.parametrize("seed", range(10))
def test_any_project_survives_saving_and_loading(tmp_path, seed):
    project = replace(
        any_project(seed),
        scenario_name="Main",
        scenarios=(replace(any_project(seed + 101), scenario_name="B"),),
    )
    save_project(project, tmp_path / "any.berth")
    assert load_project(tmp_path / "any.berth") == project
