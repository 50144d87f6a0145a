import random

import pytest

from berthplanner.files.importing.merging.changes import review_schedule
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.model.validation import require_sound
from tests.files.importing.reading import schedule
from tests.harbour import call, project

HEADER = "Vessel;ETA;ETD;LOA;Draft;Moves\nAurora;2026-03-02 08:00;2026-03-03 08:00;200;10;500\n"
LAST = "\nCeres;2026-03-04 08:00;;;;"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Boreas;next week", "ETA: “next week” is not a date"),
        ("Boreas;TBA", "no arrival"),
        (";2026-03-03 08:00", "No vessel"),
        ("Boreas;2206-03-03 08:00", "year 2206"),
        ("Boreas;2062-03-03 08:00", "2062, years from the other rows"),
    ],
)
def test_a_row_that_cannot_be_read_is_listed_and_the_others_come_in(row, cause):
    read = schedule(HEADER + row + LAST)
    assert [each.name for each in read.calls] == ["Aurora", "Ceres"]
    [problem] = read.problems
    assert problem.row == 3 and cause in problem.message


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (";22500", "22,500 m"),
        (";22,500", "22,500 m"),
        (";-200", "-200 m"),
        (";long", "not a number"),
        (";;75", "draft of 75 m"),
        (";;;12.5", "not a count"),
        (";;;900000", "implausible"),
        ("2026-03-01 08:00", "before she comes"),
        ("2062-03-04 08:00", "more than a year"),
    ],
)
def test_an_implausible_value_is_listed_and_left_out(cells, cause):
    read = schedule(f"{HEADER}Boreas;2026-03-03 08:00;{cells}{LAST}")
    boreas = read.calls[1]
    assert (boreas.name, boreas.departure, boreas.length_m, boreas.draft_m, boreas.moves) == (
        "Boreas",
        *[None] * 4,
    )
    [problem] = read.problems
    assert problem.row == 3 and cause in problem.message


def test_calls_years_from_the_projects_are_listed():
    read = schedule("Vessel,ETA\nOld,2012-03-02", project([call("Aurora")]))
    assert not read.calls and "the project's calls" in read.problems[0].message


def test_unmarked_feet_are_not_taken_for_metres():
    text = "Vessel,ETA,LOA\nA,2026-03-02,1000\nB,2026-03-02,960\nC,2026-03-02,400"
    read = schedule(text)
    assert [each.length_m for each in read.calls] == [None] * 3 and "feet" in read.problems[0].message
    assert [each.length_m for each in schedule(text, unit="ft").calls] == [304.8, 292.608, 121.92]


def test_an_unquoted_comma_is_mended_and_noted():
    rows = [f"Ship {name},Alder Line,Due,2026-03-0{day} 08:00,200" for day, name in enumerate("ABCDE", 1)]
    read = schedule(
        "\n".join(["Vessel,Line,Status,ETA,LOA", *rows, "Ceres,Birch Lines, Inc,Due,2026-03-09 08:00,150"])
    )
    ceres = read.calls[-1]
    assert (ceres.line, ceres.arrival.iso(), ceres.length_m) == ("Birch Lines, Inc", "2026-03-09T08:00", 150)
    assert [each.row for each in read.notes] == [7] and not read.problems


def test_cells_beyond_the_header_are_never_dropped_in_silence():
    read = schedule(
        "Vessel,ETA,LOA,Draft\nAurora,2026-03-02 08:00,299,9,12,5\nBoreas,2026-03-03 08:00,199,5,10,5"
    )
    assert {each.row for each in read.problems} == {2, 3}


def test_corrections():
    roles = {0: Role.NAME, 1: Role.ETA}
    read = schedule(
        "A,2026-03-02\nB,2026-03-32\nC,2026-03-04",
        roles=roles,
        corrections={(2, 1): "2026-03-03"},
        left_out={3},
    )
    assert [(each.name, each.arrival.wall.day) for each in read.calls] == [("A", 2), ("B", 3)]


def test_every_row_of_a_garbled_file_is_accounted_for_and_the_project_stays_sound():
    draw = random.Random(5)
    junk = [
        "",
        "0",
        "-1",
        "1e99",
        "²",
        "٣",
        "TBA",
        "24:00",
        "1981-01-01",
        "2098-12-31 24:00",
        "9" * 5000,
        "a|b",
        "1/2/3",
    ]
    header = "Vessel,ETA,ETB,ETD,ATB,ATD,LOA,Draft,Moves,Cranes,Handling time,Position,IMO"
    day = "2026-03-02"
    good = [
        "Ship",
        f"{day} 08:00",
        f"{day} 09:00",
        f"{day} 20:00",
        f"{day} 09:00",
        f"{day} 09:00",
        *["200", "9", "50", "2", "3", "0", "9000003"],
    ]
    for _ in range(40):
        rows = [[draw.choice(junk) if draw.random() < 0.15 else cell for cell in good] for _ in range(12)]
        read = schedule("\n".join([header, *map(",".join, rows)]), project(), date_order="dmy")
        assert {each.row for each in (*read.calls, *read.problems)} >= set(range(2, 14))
        require_sound(review_schedule(project(), read).applied())
