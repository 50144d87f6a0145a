"""Published formats, in invented files that can be worked by hand."""

import pytest

from berthplanner import InputError, load_project, optimise
from tests.shared_files import BENCHMARKS, needs_shared

CORRECHER = "30 210 4 2\n20 0 5 200 1000 2000 1 1 2 8 4\n20 1 3 200 1000 2000 11 2 3 5 4\n"
CORDEAU = " 3 2\n 4 0 2\n 6 5 3\n 0 50\n 1 60\n 0 0 1\n 40 41 42\n \n"
LALLA_RUIZ = "3\r\n2\r\n0 0 1 \r\n0 1 \r\n4 6 \r\n99999 5 \r\n2 3 \r\n50 60 \r\n40 41 42 "


@pytest.fixture
def opened(tmp_path):
    def load(text, name="instance.txt"):
        (tmp_path / name).write_bytes(text.encode())
        return load_project(tmp_path / name)

    return load


def test_correchers_positions_count_from_one_and_his_due_time_is_the_last_hour_of_work(opened):
    """V1 takes hours 0 to 4. V2 then waits 3 hours, and leaves at 8 where she should by 4."""
    case = opened(CORRECHER, "two.dat")
    assert [call.places[0].preferred_m for call in case.calls] == [0, 100]
    assert optimise(case, "fcfs").verdict.cost == 3 * 1000 + 4 * 2000


def test_handling_times_that_no_workload_gives_are_kept(opened):
    [call] = opened("30 210 4 1\n20 0 5 200 1000 2000 1 1 3 12 8 7\n").calls
    assert [(each.cranes, each.minutes / 60) for each in call.handling_by_cranes] == [(1, 12), (2, 8), (3, 7)]


def test_the_name_tells_sections_of_50_m(opened):
    assert opened(CORRECHER, "instance_Gen_Meisel2009_50m_2_1.dat").terminal.quays[0].length_m == 1500


def test_both_formats_of_discrete_berths_give_the_same_project(opened):
    case = opened(CORDEAU)
    assert case == opened(LALLA_RUIZ) == opened("\ufeff" + LALLA_RUIZ)
    assert [[each.place for each in call.places] for call in case.calls] == [
        ["B1", "B2"],
        ["B2"],
        ["B1", "B2"],
    ]
    assert optimise(case, "fcfs").verdict.cost == 4 + 6 + 5


@pytest.mark.parametrize(
    ("ending", "weights"),
    [("1 2 3", [1, 2, 3]), ("\n1 2 3", [1, 2, 3]), ("42 42 42", [1, 1, 1]), ("42 42 42 42", [1, 1, 1])],
)
def test_weights_are_told_from_padding(opened, ending, weights):
    case = opened(LALLA_RUIZ.replace("50 60", "50 60 60 60") + ending)
    assert [call.costs.stay_per_hour for call in case.calls] == weights
    assert [call.latest_departure - case.calls[0].eta for call in case.calls] == [2400, 2460, 2520]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CORRECHER.rsplit("20 1", 1)[0], "Line 2: the file ends here, before vessel 2"),
        (CORRECHER + "9 9 9\n", "Line 4: the instance is complete"),
        (CORRECHER.replace("5 4\n", "5\n"), "Line 3: vessel 2 takes 2 to 3 cranes, but has 1"),
        (CORRECHER.replace("\n", "\nC 160 0.2\n", 1), "Line 2: .*crane travel and setup times"),
        (CORDEAU.replace("6 5 3", "6 5"), "Line 3: the handling times at berth 2 should be 3 numbers, not 2"),
        (CORDEAU.replace("6 5 3", "6 0 3"), "Vessel 2.*nowhere"),
        (LALLA_RUIZ.replace("4 6", "4 six"), "Line 5: “six”"),
        ("999999999 2\n1 2\n", "Line 1: there cannot be 999,999,999 vessels"),
        ("1 2 3\n4 5 6\n", "Line 1: three numbers"),
    ],
)
def test_a_fault_is_named_with_its_line(opened, text, words):
    with pytest.raises(InputError, match=f"instance.txt: {words}"):
        opened(text)


@needs_shared
def test_published_files_equal_their_conversions():
    paths = sorted((BENCHMARKS / "native").iterdir())
    assert paths
    for path in paths:
        assert load_project(path) == load_project(next(BENCHMARKS.glob(f"*/{path.stem}.json")))
