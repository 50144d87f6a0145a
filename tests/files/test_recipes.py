import json
from collections import Counter
from statistics import mean, variance

import pytest

from berthplanner import load_project, optimise
from berthplanner.cli.main import main
from berthplanner.files.instances.converting import project_from_instance
from berthplanner.files.instances.plans import visits_as_json
from berthplanner.files.instances.recipes.families import FAMILIES, generate
from tests.shared_files import needs_shared, referee

NAMES = [family.name for family in FAMILIES]


@pytest.mark.parametrize("name", NAMES)
def test_a_seed_gives_one_instance_whose_vessels_can_all_be_planned(name):
    assert generate(name, 9, 1) == generate(name, 9, 1)
    assert generate(name, 9, 1)["vessels"] != generate(name, 9, 2)["vessels"]
    for vessels in (1, 2, 9):
        result = optimise(project_from_instance(generate(name, vessels, 1)), "fcfs", time_limit=600)
        assert result.verdict.is_valid
        assert len(result.project.plan.visits) == vessels


@needs_shared
@pytest.mark.parametrize("name", NAMES)
def test_the_referee_reads_them_as_we_do(name):
    instance = generate(name, 10, 3)
    result = optimise(project_from_instance(instance), "fcfs", time_limit=600)
    assert referee().judge(instance, {"visits": visits_as_json(result.project)}) == (result.verdict.cost, [])


def test_genmb_has_the_classes_of_table_4_1():
    vessels = generate("genmb", 1000)["vessels"]
    assert Counter(each["max_cranes"] for each in vessels) == {2: 600, 4: 300, 6: 100}
    jumbos = [each for each in vessels if each["max_cranes"] == 6]
    assert {each["length"] for each in jumbos} == set(range(30, 41))
    assert {each["workload"] for each in jumbos} == set(range(50, 66))
    assert all(each["places"]["Q1"]["preferred"] + each["length"] <= 100 for each in vessels)


def test_tangs_vessels_have_about_the_means_of_his_table_2():
    vessels = generate("tang", 3000)["vessels"]
    for key, printed in {
        "length": 5.4,
        "workload": 66.4,
        "max_cranes": 4.4,
        "arrival": 294.7,
        "due": 320.6,
    }.items():
        assert mean(each[key] for each in vessels) == pytest.approx(printed, rel=0.05)
    assert variance(each["arrival"] for each in vessels) == pytest.approx(26_828, rel=0.15)


@pytest.mark.parametrize(
    ("vessels", "length", "cranes"), [(6, 12, 8), (20, 20, 10), (30, 30, 15), (40, 40, 20)]
)
def test_jiaos_quay_grows_with_the_fleet(vessels, length, cranes):
    instance = generate("tidal", vessels)
    assert instance["quays"] == [{"id": "Q1", "length": length, "cranes": cranes}]
    assert sum(each["tidal"] for each in instance["vessels"]) == round(vessels / 3)


def test_no_irregular_berths_block_each_other():
    for seed in range(50):
        instance = generate("irregular", 1, seed)
        blocks = {(rule["berth"], by) for rule in instance["blocking"] for by in rule["by"]}
        assert not any((b, a) in blocks for a, b in blocks)
        assert len({tuple(rule["berths"]) for rule in instance["adjacent"] + instance["opposite"]}) == 8


def test_the_command_writes_an_instance_or_a_project(tmp_path, capsys):
    for name in ("a.json", "a.berth"):
        words = [
            "generate",
            "multiquay",
            "--vessels",
            "7",
            "--seed",
            "4",
            "--set",
            "quays=5",
            str(tmp_path / name),
        ]
        assert main(words) == 0
    assert json.loads((tmp_path / "a.json").read_text()) == generate("multiquay", 7, 4, {"quays": 5})
    assert load_project(tmp_path / "a.berth") == load_project(tmp_path / "a.json")
    assert main(["families", "multiquay"]) == 0
    assert "quays=3" in capsys.readouterr().out


def test_only_a_generated_instance_is_written_over(tmp_path, capsys):
    drawn, own = tmp_path / "drawn.json", tmp_path / "own.json"
    own.write_text('{"format": "berth-instance/1", "vessels": []}')
    assert [main(["generate", "genmb", str(each)]) for each in (drawn, drawn, own)] == [0, 0, 2]
    assert "--force" in capsys.readouterr().err
    assert main(["generate", "genmb", str(own), "--force"]) == 0


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("genxx", "no family “genxx”. Choose one of multiquay"),
        ("genmb --vessels 0", "0 vessels cannot be drawn"),
        ("genmb --set cranes=3", "cranes cannot be “3”. Give count or fixed"),
        ("genmb --set tide=1", "genmb has no parameter “tide”"),
        ("genmb --set cranes", "NAME=VALUE"),
    ],
)
def test_a_request_that_cannot_be_met_writes_nothing(words, message, tmp_path, capsys):
    assert main(["generate", *words.split(), str(tmp_path / "a.json")]) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "a.json").exists()
