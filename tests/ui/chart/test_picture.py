from dataclasses import replace
from datetime import date
from itertools import combinations
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgGenerator

from berthplanner.files.examples import EXAMPLES, load_example
from berthplanner.model.clock import DAY, WEEK, Clock
from berthplanner.model.places import Closure, Crane, CranePolicy, DepthStretch, Outage
from berthplanner.model.plan import Plan
from berthplanner.model.services import Service
from berthplanner.model.terminal import Shift
from berthplanner.model.tides import Channel, HighWaterWindow, Tide
from berthplanner.ui.chart.axes.frame import Frame, View
from berthplanner.ui.chart.axes.time_axis import calendar_for
from berthplanner.ui.chart.drawing.canvas import Brushes
from berthplanner.ui.chart.drawing.captions import caption, tooltip
from berthplanner.ui.chart.drawing.inks import category_hue, paper_inks
from berthplanner.ui.chart.drawing.overhead import cranes_at
from berthplanner.ui.chart.drawing.picture import paint_chart
from berthplanner.ui.chart.drawing.scene import Scene
from berthplanner.ui.chart.drawing.shading import tidal_windows
from berthplanner.ui.chart.interaction.readings import reading_at
from berthplanner.ui.chart.options import ChartOptions, ColourBy
from berthplanner.ui.chart.strips.loads import crane_load
from tests.harbour import at, call, project, quay, visit
from tests.random_projects import random_project

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture
def written(monkeypatch):
    """Each text that is painted, with the area that its letters take."""
    texts, write = [], Brushes.write

    def record(self, x, top, text, face, colour):
        area = QRectF(x + 0.5, top + 2.5, face.width(text) - 1, face.height - 5)
        texts.append((text, self.painter.transform().mapRect(area)))
        write(self, x, top, text, face, colour)

    monkeypatch.setattr(Brushes, "write", record)
    return texts


def paint(harbour, start, end, **options):
    image = QImage(1200, 700, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        paint_chart(painter, image.rect(), harbour, start, end, ChartOptions(**options))


def frame_of(harbour, start, end):
    return Frame(QRectF(0, 0, 1200, 700), Scene(harbour), View(start, end), ChartOptions(crane_rows=True))


@pytest.mark.parametrize("time_down", [False, True])
@pytest.mark.parametrize("days", [1, 7, 30])
@pytest.mark.parametrize("example", [each.name for each in EXAMPLES])
def test_no_text_overlaps_another_or_leaves_the_page(written, example, days, time_down):
    harbour = load_example(example)
    start = min(each.eta for each in harbour.calls)
    paint(harbour, start, start + days * DAY, time_down=time_down, crane_rows=True)
    assert len(written) > 10
    assert not [(a, b) for (a, one), (b, other) in combinations(written, 2) if one.intersects(other)]
    assert not [text for text, area in written if text and not QRectF(0, 0, 1200, 700).contains(area)]


@pytest.mark.parametrize("seed", range(12))
def test_any_plan_is_drawn_however_wrong(written, seed):
    harbour = random_project(seed)
    place = harbour.terminal.place_names[0]
    visits = [visit(f"c{n}", n, position_m=90 * n - 100, first=n - 1, place=place) for n in range(6)]
    harbour = replace(harbour, plan=Plan((*visits, visit("c7", place="Nowhere"))))
    paint(
        harbour, at(-2), at(14), time_down=seed % 2 == 0, crane_rows=True, colour_by=list(ColourBy)[seed % 3]
    )
    assert "Breaks a rule" in [text for text, _ in written]


def test_svg_holds_vectors_and_the_users_text_as_text(tmp_path):
    harbour = project([replace(call("A", line="R&D"), name="<b>Åsa</b>")], [visit("A")])
    svg = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
    svg.setFileName(str(tmp_path / "chart.svg"))
    with QPainter(svg) as painter:
        paint_chart(painter, QRect(0, 0, 900, 600), harbour, at(0), at(12))
    elements = list(ElementTree.parse(tmp_path / "chart.svg").iter())
    text = "".join(
        each.text for each in elements if each.tag.endswith("}text")
    )  # a change of font splits a name
    assert "<b>Åsa</b>" in text and "R&D" in text
    assert not [each for each in elements if each.tag.endswith("image")]
    assert "&lt;b&gt;Åsa" in tooltip(Scene(harbour), visit("A"))


def test_a_caption_gives_times_work_wait_lateness_and_estimates():
    stay = visit("A", 22)
    harbour = project([call("A", 20, service="FE1", length_m=None, wished_departure=at(24.5))], [stay])
    assert caption(Scene(harbour), stay) == (
        ("FE1",),
        ("22:00–02:00 +1",),
        ("200 moves", "QC1–QC2"),
        ("waits 2 h", "1.5 h late"),
        ("~250 m",),
    )


def test_the_calendar_follows_a_clock_change():
    sunday = Clock("Europe/Oslo").at(date(2026, 3, 29))
    calendar = calendar_for(frame_of(project(timezone="Europe/Oslo"), sunday, sunday + DAY))
    assert [instant - sunday for instant, _ in calendar.periods[:2]] == [0, 23 * 60]
    assert [text[:2] for _, text in calendar.ticks[:4]] == ["00", "01", "03", "04"]


def test_cranes_in_use_and_available_follow_spells_outages_and_gangs():
    rail = (Crane("QC1"), Crane("QC2"), Crane("QC3"), Crane("QC4", outages=(Outage(at(3), at(5)),)))
    harbour = project(
        [call("A"), call("B")],
        [visit("A"), visit("B", 2, 6, 300, first=2, count=1)],
        quays=(replace(quay(), cranes=rail),),
        shifts=(Shift("Dawn", 6 * 60, 7 * 60, max_gangs=1),),
    )
    edges, used, available = crane_load(Scene(harbour), 0, at(0), at(8))
    assert edges.tolist() == [at(hours) for hours in (0, 2, 3, 4, 5, 6, 7, 8)]
    assert used.tolist() == [2, 3, 3, 1, 1, 0, 0]
    assert available.tolist() == [4, 4, 3, 3, 4, 1, 4]


def test_tidal_windows_allow_for_the_transit():
    tide = Tide(windows=(HighWaterWindow(at(2), at(6)),))
    scene = Scene(project([call("A", needs_tide=True), call("B")], tide=tide, channel=Channel(20, 60)))
    berthing, sailing = tidal_windows(scene, ("A",), at(0), at(24))
    assert (berthing.tolist(), sailing.tolist()) == ([[at(3), at(6)]], [[at(2), at(5)]])
    assert tidal_windows(scene, ("B",), at(0), at(24)) == []


def test_closures_shallows_and_service_windows_explain_themselves():
    harbour = replace(
        project(
            [call("A", 8, service="fe1"), call("B", 7 * 24 + 20, service="FE1")],
            quays=(quay(depth_m=15, depths=(DepthStretch(400, 500, 9),)),),
            closures=(Closure("North", at(40), at(60), 0, 100, "Dredging"),),
        ),
        services=(Service("FE1", place="North", position_m=100),),
    )
    frame = frame_of(harbour, at(0), at(0) + 2 * WEEK)

    def reading(hours, metres):
        return reading_at(frame, frame.point(frame.t(at(hours)), frame.s(0, metres)), with_windows=True)

    assert "Closed: Dredging, Tue 3 Mar 16:00 to Wed 4 Mar 12:00" in reading(50, 50)
    assert "Depth 9 m" in reading(100, 450)
    assert "FE1 window, Mon 9 Mar 06:00" in reading(7 * 24 + 12, 200)
    assert reading(100, 200) == ""
    assert [frame.scene.misses_window(name) for name in "AB"] == [False, True]


@pytest.mark.parametrize("policy", [CranePolicy.FIXED, CranePolicy.COUNT])
def test_from_above_cranes_keep_rail_order_and_stand_at_their_vessel(policy):
    visits = [visit("A", position_m=300, first=1)]
    scene = Scene(project([call("A")], visits, quays=(quay(crane_policy=policy),)))
    cranes = cranes_at(scene, scene.lanes[0].quay, visits, at(1))
    positions = [crane.position_m for crane in cranes]
    assert positions == sorted(positions)
    assert [300 < crane.position_m < 500 for crane in cranes if crane.call] == [True, True]


def test_dozens_of_lines_each_have_their_own_livery():
    liveries = (paper_inks().livery(category_hue(number)) for number in range(64))
    assert len({(each.body.name(), each.bow.name()) for each in liveries}) == 64
