"""Files that users have saved must mean the same in every later release. Never rewrite the two data files."""

import json
from dataclasses import MISSING, asdict, fields, is_dataclass
from pathlib import Path

import pytest

from berthplanner import InputError, load_project
from berthplanner.model.fields import field_specs
from berthplanner.model.project import Project
from tests.every_field import every_field

SAVED = Path(__file__).with_name("version_1.berth")
DEFAULTS = json.loads(Path(__file__).with_name("version_1_defaults.json").read_text(encoding="utf-8"))


def record_types(kind=Project, found=None):
    found = {} if found is None else found
    found[kind.__name__] = kind
    for spec in field_specs(kind):
        if spec.is_record and spec.kind.__name__ not in found:
            record_types(spec.kind, found)
    return found


def defaults_of(kind):
    """As JSON. A record's own defaults stand under its name, so a default record is `{}`."""
    defaults = {}
    for field in fields(kind):
        value = field.default if field.default_factory is MISSING else field.default_factory()
        if is_dataclass(value):
            value = {} if value == type(value)() else asdict(value)
        if value is not MISSING:
            defaults[field.name] = value
    return json.loads(json.dumps(defaults))


def written_fields(kind, content):
    for spec in field_specs(kind):
        if spec.name in content:
            yield kind.__name__, spec.name
            if spec.is_record:
                for item in content[spec.name] if spec.many else [content[spec.name]]:
                    yield from written_fields(spec.kind, item)


def test_a_file_of_version_1_opens_whole():
    assert load_project(SAVED) == every_field()


def test_the_file_uses_every_field_that_version_1_has():
    written = set(written_fields(Project, json.loads(SAVED.read_text(encoding="utf-8"))))
    assert {(record, name) for record, names in DEFAULTS.items() for name in names} <= written


@pytest.mark.parametrize("record", DEFAULTS)
def test_what_files_leave_out_keeps_its_meaning(record):
    """A changed default needs a new format version, with a step in `migrations.MIGRATIONS`."""
    present = defaults_of(record_types()[record])
    assert {name: present[name] for name in DEFAULTS[record]} == DEFAULTS[record]


def edited(tmp_path, keys, value):
    content = node = json.loads(SAVED.read_text(encoding="utf-8"))
    for key in keys[:-1]:
        node = node[key]
    node[keys[-1]] = value
    (tmp_path / "week.berth").write_text(json.dumps(content))
    return tmp_path / "week.berth"


def nested(depth):
    return [{"scenario_name": f"S{depth}", "scenarios": nested(depth - 1)}] if depth else []


@pytest.mark.parametrize(
    ("keys", "value", "words"),
    [
        (("calls", 0, "length_m"), True, "Call “Aurora”, length: True cannot be used. It should be a number"),
        (("calls", 0, "length_m"), "200", "Call “Aurora”, length: '200' .* without quotes"),
        (("calls", 0, "length_m"), float("nan"), "Call “Aurora”, length: nan is out of range"),
        (("calls", 0, "moves"), 10**400, "Call “Aurora”, moves: the number is out of range"),
        (("calls", 0, "cancelled"), "no", "Call “Aurora”, cancelled: .* true or false"),
        (("calls", 0, "eta"), "2206-03-02T00:00", "Call “Aurora”, ETA: the year 2206"),
        (("calls", 0, "actuals"), {"berthed": "1986-03-02T00:00"}, "Call “Aurora”, berthed: the year 1986"),
        (("terminal", "shifts", 1, "weekdays"), [True], "shift “Night”, weekday 1: True"),
        (("plan", "visits", 0, "end"), "2062-03-02T00:00", "Visit “Aurora”, end: the year 2062"),
        (("plan", "visits", 0, "cranes", 0, "end"), "2062-03-02T00:00", "Visit “Aurora”, cranes: the year 2062"),
        (("published", "plan", "visits", 0, "leave"), "2062-03-02T00:00", "Visit “Aurora”, leave: the year 2062"),
        (("scenarios",), nested(3), "cannot hold scenarios"),
        (("scenarios",), nested(280), "cannot hold scenarios"),
        (("version",), 3, "newer Berth Planner"),
    ],
    ids=lambda value: value[-1] if isinstance(value, tuple) else "",
)  # fmt: skip
def test_a_bad_value_is_named(tmp_path, keys, value, words):
    with pytest.raises(InputError, match=words):
        load_project(edited(tmp_path, keys, value))


def test_a_whole_number_may_have_a_decimal_point(tmp_path):
    assert load_project(edited(tmp_path, ("calls", 0, "moves"), 200.0)) == every_field()
