from dataclasses import replace

import pytest

from berthplanner import InputError, load_project, save_project
from berthplanner.model.limits import MOST_SCENARIOS
from berthplanner.model.scenarios import (
    copy_scenario,
    delete_scenario,
    fresh_scenario_name,
    rename_scenario,
    scenario_named,
    scenario_names,
    switch_scenario,
)
from tests.harbour import call, project, terminal, visit

MAIN = project([call("A")], [visit("A")])
TRIAL = replace(
    copy_scenario(MAIN, "Trial"), calls=(call("A"), call("B")), terminal=terminal(timezone="Asia/Seoul")
)


def test_a_change_to_the_copy_leaves_the_original_alone():
    assert scenario_named(TRIAL, "Main") == MAIN
    assert switch_scenario(TRIAL, "Main").calls == MAIN.calls


def test_switching_there_and_back_loses_nothing():
    assert switch_scenario(switch_scenario(TRIAL, "Main"), "Trial") == TRIAL


def test_scenarios_survive_saving_whatever_their_zones(tmp_path):
    three = copy_scenario(TRIAL, "Third")
    save_project(three, tmp_path / "three.berth")
    assert load_project(tmp_path / "three.berth") == three
    assert scenario_names(three) == ["Main", "Third", "Trial"]


@pytest.mark.parametrize(("old", "names"), [("Main", ["Agreed", "Trial"]), ("Trial", ["Agreed", "Main"])])
def test_renaming(old, names):
    assert scenario_names(rename_scenario(TRIAL, old, " Agreed ")) == names


@pytest.mark.parametrize(("name", "cause"), [("  ", "empty"), ("MAIN", "already"), ("x" * 61, "too long")])
def test_a_name_that_cannot_be_used(name, cause):
    with pytest.raises(InputError, match=cause):
        copy_scenario(TRIAL, name)


def test_deleting():
    assert delete_scenario(TRIAL, "Trial") == MAIN
    assert delete_scenario(TRIAL, "Main") == replace(TRIAL, scenarios=())
    with pytest.raises(InputError, match="only scenario"):
        delete_scenario(MAIN, "Main")
    with pytest.raises(InputError, match="no scenario"):
        delete_scenario(TRIAL, "Other")


def test_fresh_names_last_until_the_limit():
    many = MAIN
    for _ in range(MOST_SCENARIOS):
        many = copy_scenario(many, fresh_scenario_name(many))
    with pytest.raises(InputError, match="Delete one"):
        copy_scenario(many, "One more")
