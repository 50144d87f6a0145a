from dataclasses import replace

import pytest

from berthplanner.analysis.indicators import figures, indicators
from berthplanner.model.places import Berth, Crane, Outage
from berthplanner.model.tides import Channel
from tests.harbour import at, call, project, quay, visit


def three_in_a_row():
    """They wait 0, 2 and 6 hours, and the last is 3 hours late."""
    calls = [call("A"), call("B", 2), call("C", 2, wished_departure=at(9)), call("D", 5)]
    return project(calls, [visit("A", 0), visit("B", 4), visit("C", 8)])


def test_waiting_lateness_and_cost():
    found = indicators(three_in_a_row())
    assert (found.planned, found.unplanned, found.violations) == (3, 1, 0)
    assert (found.total_waiting_min, found.mean_waiting_min, found.longest_waiting_min) == (480, 160, 360)
    assert (found.late_calls, found.total_lateness_min, found.longest_lateness_min) == (1, 180, 180)
    assert found.berthing_on_arrival == pytest.approx(2 / 3)
    assert (found.cost.waiting, found.cost.stay, found.cost.delay) == (80, 20, 60)


def test_the_passage_through_the_channel_is_no_waiting():
    found = indicators(project([call("A")], [visit("A", 3)], channel=Channel(transit_min=180)))
    assert (found.total_waiting_min, found.berthing_on_arrival) == (0, 1)


def test_occupancy_and_utilisation_over_the_plan_and_over_a_period():
    whole = indicators(three_in_a_row())
    assert (whole.period, whole.berth_occupancy, whole.crane_utilisation) == ((at(0), at(12)), 0.4, 0.5)
    tail = indicators(three_in_a_row(), (at(10), at(14)))
    assert (tail.berth_occupancy, tail.crane_utilisation) == (0.2, 0.25)


def test_a_crane_out_of_service_is_not_counted_however_its_outages_overlap():
    broken = Crane("QC3", outages=(Outage(at(1), at(9)), Outage(at(-5), at(2))))
    rail = quay(cranes=2).cranes
    found = indicators(project([call("A")], [visit("A")], quays=(replace(quay(), cranes=(*rail, broken)),)))
    assert found.crane_utilisation == 1


def test_a_berth_is_taken_whole_unless_it_lies_on_a_continuous_quay():
    berths = (Berth("N1", "North", 0, 250), Berth("Jetty", max_length_m=300))
    visits = [visit("A", place="N1"), visit("B", 0, 2, place="Jetty", count=0)]
    found = indicators(project([call("A"), call("B")], visits, berths=berths))
    assert {use.name: use.share for use in found.places} == {"North": 0.4, "Jetty": 0.5}
    assert found.berth_occupancy == (200 + 150) / 800


def test_an_empty_plan_has_no_shares():
    values = {figure.label: figure.value for figure in figures(indicators(project([call("A")])))}
    assert values["Calls unplanned"] == 1
    assert values["Berthing on arrival"] is values["Berth occupancy"] is values["Mean"] is None
