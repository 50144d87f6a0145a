import csv
import io
import json

import pytest

from berthplanner.files.importing.cells.quantities import METRES_IN
from berthplanner.files.importing.formats.decoding import decode
from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.merging.changes import review_schedule
from berthplanner.files.importing.schedules.reading import read_schedule
from berthplanner.files.importing.tides.reading import TideChoices, read_tides
from berthplanner.model.validation import require_sound
from tests.harbour import project
from tests.shared_files import SHARED, needs_shared

REAL = SHARED / "real"
EXPECTED = json.loads((REAL / "expected.json").read_text(encoding="utf-8")) if REAL.is_dir() else {}
pytestmark = needs_shared


def resaved(path, folder):
    """In capitals, with a title, empty rows, another separator and another encoding."""
    text = decode(path.name, path.read_bytes()).text.lstrip("\ufeff")
    if path.suffix == ".csv":
        rows = csv.reader(io.StringIO(text, newline=""), delimiter=";" if "semicolon" in path.name else ",")
        csv.writer(written := io.StringIO(), delimiter="\t").writerows(rows)
        text = written.getvalue()
    if path.suffix != ".json":
        text = "Weekly report, for all\n\n" + text.upper().replace("\n", "\n\n")
    (folder / path.name).write_bytes(text.encode("utf-16"))
    return folder / path.name


@pytest.mark.parametrize("name", [name for name in EXPECTED if name.startswith("calls")])
def test_schedules(name, tmp_path):
    expected = EXPECTED[name]
    for path in (REAL / name, resaved(REAL / name, tmp_path)):
        read = read_schedule(file_source(path))
        assert len(read.calls) == expected["rows"]
        for call, end in ((read.calls[0], expected["first"]), (read.calls[-1], expected["last"])):
            assert (call.name.upper(), call.arrival.iso(), call.length_m) == (
                end["name"].upper(),
                end["arrival"],
                end["length_m"],
            )
    once = review_schedule(project(), read).applied()
    require_sound(once)
    assert review_schedule(once, read).applied() == once


@pytest.mark.parametrize("name", [name for name in EXPECTED if name.startswith("tides")])
def test_tides(name, tmp_path):
    expected = EXPECTED[name]
    unit = expected["unit"].replace("unstated", "ft")
    for path in (REAL / name, resaved(REAL / name, tmp_path)):
        table = read_tides(
            file_source(path), TideChoices(unit="ft" if expected["unit"] == "unstated" else "")
        )
        assert (len(table.heights), table.kind, table.unit, table.problems) == (
            expected["points"],
            expected["kind"],
            unit,
            [],
        )
        for point, end in ((table.heights[0], expected["first"]), (table.heights[-1], expected["last"])):
            assert point.moment.iso() == end["time"]
            assert point.height_m == pytest.approx(end["height"] * METRES_IN[unit], abs=1e-4)
