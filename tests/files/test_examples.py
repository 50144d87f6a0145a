import pytest

from berthplanner import InputError, check
from berthplanner.files.examples import EXAMPLES, load_example
from berthplanner.rules.violation import Rule


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_an_example_comes_with_a_valid_plan_and_pins(example):
    project = load_example(example.name)
    verdict = check(project)
    assert verdict.is_valid
    assert {each.rule for each in verdict.warnings} <= {Rule.CONNECTION}  # for Optimise to mend
    assert len(project.calls) >= 30
    assert any(visit.pinned for visit in project.plan.visits)


def test_an_unknown_example_names_the_known_ones():
    with pytest.raises(InputError, match="container, tidal, hub, tanks"):
        load_example("ferry")
