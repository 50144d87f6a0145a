"""Instances in the text formats that their authors publish, read into `berth-instance/1`.

The first line tells the formats apart: four numbers in Correcher's, two in Cordeau's, and one in that of
Lalla-Ruiz, which Kramer et al. also use.
"""

import codecs
import math
import re

from berthplanner.files.instances.values import FORMAT, Json
from berthplanner.model.errors import InputError
from berthplanner.model.limits import MOST_CALLS, MOST_CRANES_ON_A_QUAY, MOST_PLACES

_FIRST_LINE = re.compile(rb"\s*\d+([ \t]+\d+){0,3}[ \t]*[\r\n]\s*[\dC]")
_FORBIDDEN = 99_999  # as a handling time; Cordeau's files have 0
_NOMINAL_LENGTH = 20  # units: files of discrete berths give no lengths


def is_native(data: bytes) -> bool:
    return bool(_FIRST_LINE.match(data.removeprefix(codecs.BOM_UTF8)[:1000]))


def native_instance(data: bytes, file_name: str = "") -> Json:
    lines = _Lines(data.decode("utf-8-sig", errors="replace"))
    head = lines.take(1, "the instance's sizes", may_have_more=True)
    if len(head) == 4:
        instance = _correcher(lines, head, unit_m=50 if "_50m" in file_name else 10)
    elif len(head) == 2:
        instance = _cordeau(lines, *head)
    elif len(head) == 1:
        instance = _lalla_ruiz(lines, *head)
    else:
        raise lines.error("three numbers begin none of the published formats. Choose another file.")
    if lines.has_more:
        lines.advance()
        raise lines.error("the instance is complete before this line. Check the sizes at the top.")
    return {"format": FORMAT, "minutes_per_step": 60, "metres_per_unit": 10} | instance


class _Lines:
    def __init__(self, text: str) -> None:
        numbered = enumerate(text.rstrip("\x1a").splitlines(), 1)
        self._rest = [(number, line.split()) for number, line in numbered if line.strip()][::-1]
        self._number = 0

    @property
    def has_more(self) -> bool:
        return bool(self._rest)

    @property
    def next_word(self) -> str:
        return self._rest[-1][1][0] if self._rest else ""

    def advance(self) -> list[str]:
        self._number, words = self._rest.pop()
        return words

    def take(self, count: int, what: str, may_have_more: bool = False) -> list[int]:
        if not self._rest:
            raise self.error(f"the file ends here, before {what}. Fetch the whole file again.")
        words = self.advance()
        if odd := next((word for word in words if not re.fullmatch(r"[0-9]{1,9}(\.0*)?", word)), None):
            raise self.error(f"“{odd[:30]}” in {what} is not a whole number. Correct it.")
        if len(words) < count or (len(words) > count and not may_have_more):
            raise self.error(f"{what} should be {count} numbers, not {len(words)}. Correct the line.")
        return [int(float(word)) for word in words]

    def require(self, count: int, most: int, what: str) -> None:
        if not 0 < count <= most:
            raise self.error(f"there cannot be {count:,} {what}. Give from 1 to {most:,}.")

    def error(self, words: str) -> InputError:
        return InputError(f"Line {self._number}: {words}")


def _correcher(lines: _Lines, head: list[int], unit_m: int) -> Json:
    """Positions count from 1, and a vessel is on time if her last hour of work is her due time."""
    length, _horizon, cranes, count = head
    lines.require(count, MOST_CALLS, "vessels")
    lines.require(cranes, MOST_CRANES_ON_A_QUAY, "cranes")
    if lines.next_word == "C":
        lines.advance()
        raise lines.error(
            "this instance has crane travel and setup times, which Berth Planner does not model. "
            "Choose one in whole hours, such as those of GenMB-10m or GenPK."
        )
    vessels = []
    for number in range(1, count + 1):
        row = lines.take(10, f"vessel {number}", may_have_more=True)
        size, arrival, due, deviation, wait, delay, preferred, fewest, most, *hours = row
        if fewest < 1 or len(hours) != most - fewest + 1:
            raise lines.error(
                f"vessel {number} takes {fewest} to {most} cranes, but has {len(hours)} handling times. "
                "Give one for each count, from 1 crane or more."
            )
        vessel = {"id": f"V{number}", "arrival": arrival, "due": due + 1, "length": size}
        vessel |= _work(dict(enumerate(hours, fewest))) | {"min_cranes": fewest, "max_cranes": most}
        place = {"preferred": max(0, preferred - 1), "deviation_cost": deviation}
        vessels.append(vessel | {"costs": {"wait": wait, "delay": delay}, "places": {"Q1": place}})
    quay = {"id": "Q1", "length": length, "cranes": cranes}
    return {"metres_per_unit": unit_m, "crane_policy": "fixed", "quays": [quay], "vessels": vessels}


def _work(hours: dict[int, int]) -> Json:
    """A workload where one gives all of the handling times, as the window can then show her moves."""
    workload = min(cranes * each for cranes, each in hours.items())
    if all(math.ceil(workload / cranes) == each for cranes, each in hours.items()):
        return {"workload": workload}
    return {"handling_by_cranes": {str(cranes): each for cranes, each in hours.items()}}


def _cordeau(lines: _Lines, vessels: int, berths: int) -> Json:
    lines.require(vessels, MOST_CALLS, "vessels")
    lines.require(berths, MOST_PLACES, "berths")
    by_berth = [lines.take(vessels, f"the handling times at berth {n + 1}") for n in range(berths)]
    windows = [lines.take(2, f"the opening and closing of berth {n + 1}") for n in range(berths)]
    arrivals, latest = lines.take(vessels, "the arrivals"), lines.take(vessels, "the latest departures")
    weights = lines.take(vessels, "the vessels' weights") if lines.has_more else [1] * vessels
    return _discrete(windows, arrivals, latest, weights, [list(each) for each in zip(*by_berth, strict=True)])


def _lalla_ruiz(lines: _Lines, vessels: int) -> Json:
    """Many of these files pad their last two lines with times for more berths and vessels than they have."""
    lines.require(vessels, MOST_CALLS, "vessels")
    [berths] = lines.take(1, "the number of berths")
    lines.require(berths, MOST_PLACES, "berths")
    arrivals = lines.take(vessels, "the arrivals")
    opens = lines.take(berths, "the berths' opening times", may_have_more=True)
    handling = [lines.take(berths, f"the handling times of vessel {n + 1}") for n in range(vessels)]
    closes = lines.take(berths, "the berths' closing times", may_have_more=True)
    last = lines.take(vessels, "the latest departures", may_have_more=True)
    latest, weights = last[:vessels], last[vessels:]
    if lines.has_more:
        weights = lines.take(vessels, "the vessels' weights")
    elif len(weights) != vessels or max(weights) >= min(latest):  # padding, and not Kramer's weights
        weights = [1] * vessels
    return _discrete([[opens[n], closes[n]] for n in range(berths)], arrivals, latest, weights, handling)


def _discrete(
    windows: list[list[int]],
    arrivals: list[int],
    latest: list[int],
    weights: list[int],
    handling: list[list[int]],
) -> Json:
    return {
        "crane_policy": "none",
        "berths": [{"id": f"B{n}", "opens": a, "closes": b} for n, (a, b) in enumerate(windows, 1)],
        "vessels": [
            {
                "id": f"V{index + 1}",
                "arrival": arrivals[index],
                "latest": latest[index],
                "length": _NOMINAL_LENGTH,
                "costs": {"stay": weights[index]},
                "places": {f"B{n}": {"handling": h} for n, h in enumerate(times, 1) if 0 < h < _FORBIDDEN},
            }
            for index, times in enumerate(handling)
        ],
    }
