"""The benchmark instances and real files that lie beside the checkout, where they do."""

import csv
import importlib.util
import json
from functools import cache
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"
BENCHMARKS = SHARED / "benchmarks"
INSTANCES = {
    path.stem: path
    for folder in ("instances", "published")
    for path in sorted(BENCHMARKS.glob(f"{folder}/*.json"))
}
OPERATIONS = {path.stem: path for path in sorted(BENCHMARKS.glob("operations/*.json"))}
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")


def _folder(name):
    return BENCHMARKS / "operations" if name in OPERATIONS else BENCHMARKS


def instance(name):
    return json.loads((INSTANCES | OPERATIONS)[name].read_text(encoding="utf-8"))


def best_plan(name):
    return json.loads((_folder(name) / "plans" / f"{name}.plan.json").read_text(encoding="utf-8"))


def best_cost(name):
    with (_folder(name) / "reference.csv").open(encoding="utf-8") as file:
        return next(int(row["best"]) for row in csv.DictReader(file) if row["instance"] == name)


@cache
def referee():
    spec = importlib.util.spec_from_file_location("referee", BENCHMARKS / "referee.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
