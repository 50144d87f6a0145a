import re
import shutil
import subprocess
from datetime import date
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QFontDatabase, QImage

from berthplanner.files.exporting.edition import edition_of
from berthplanner.files.exporting.listings.visits import visit_listing
from berthplanner.ui.publishing.drawing import drawn_file
from berthplanner.ui.publishing.fonts import font_warning
from berthplanner.ui.publishing.pages import PageSetup, plan_pages
from berthplanner.ui.publishing.printed_table import PrintedTable
from tests.harbour import at, call, project, visit

pytestmark = pytest.mark.usefixtures("qapp")


def one_after_another(names, gap=5, **terminal):
    calls = [call(name, gap * number) for number, name in enumerate(names)]
    visits = [visit(name, gap * number) for number, name in enumerate(names)]
    return edition_of(project(calls, visits, **terminal), issued=at(-3))


def pdf_pages(edition):
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext")
    pdf = drawn_file(edition, ".pdf", PageSetup())
    done = subprocess.run(
        ["pdftotext", "-layout", "-enc", "UTF-8", "-", "-"], input=pdf, capture_output=True, check=True
    )
    return [" ".join(page.split()) for page in done.stdout.decode().split("\f")[:-1]]


def test_every_page_is_headed_and_every_visit_is_listed_once():
    names = [f"Ship{number:02}" for number in range(60)]
    pages = pdf_pages(one_after_another(names, timezone="Europe/Lisbon"))
    for number, page in enumerate(pages, 1):
        for words in (
            "Port Alder",
            "Issued Sun 1 Mar 2026, 21:00",
            "Europe/Lisbon",
            f"Page {number} of {len(pages)}",
        ):
            assert words in page
    tables = [page for page in pages if "Visits, " in page]
    assert len(tables) == 2
    assert re.findall(r"Ship\d\d", " ".join(tables)) == names


def test_names_come_out_as_they_are_in_the_pdf():
    names = ["=1+1", "<b>A&B", "Sólveig"]
    if QFontDatabase.families(QFontDatabase.WritingSystem.Korean):
        names.append("한빛스타")
    edition = one_after_another(names)
    assert all(name in pdf_pages(edition)[-1] for name in names)
    assert not font_warning(edition)


def test_a_name_that_no_font_can_show_is_reported():
    assert "No installed font can show “Aurora \U000d0001”" in font_warning(
        one_after_another(["Aurora \U000d0001"])
    )


def test_a_plan_that_breaks_a_rule_is_a_draft():
    chart, table = pdf_pages(
        edition_of(project([call("A"), call("B"), call("C")], [visit("A"), visit("B", 1)]))
    )
    assert "Draft: 2 violations and 1 unplanned call" in chart
    assert (table.count("Conflict"), table.count("No berth")) == (2, 1)


@pytest.mark.parametrize(("paper", "points"), [("A4", (842, 595)), ("A3", (1191, 842))])
def test_the_pdf_is_vectors_on_the_chosen_paper(paper, points):
    pdf = drawn_file(one_after_another(["A"]), ".pdf", PageSetup(paper))
    assert tuple(map(float, re.search(rb"/MediaBox \[0 0 (\S+) ([\d.]+)", pdf).groups())) == points
    assert b"/Subtype /Image" not in pdf


def test_days_are_shared_out_over_pages_and_empty_ones_left_out():
    pages = plan_pages(one_after_another("ABC", gap=96), PageSetup(days_per_page=2))
    assert [page.subject for page in pages] == [
        "Mon 2 Mar – Tue 3 Mar 2026",
        "Fri 6 Mar – Sat 7 Mar 2026",
        "Tue 10 Mar 2026",
        "Visits, Mon 2 Mar – Tue 10 Mar 2026",
    ]


def test_a_long_name_wraps_and_loses_no_word():
    name = "The Most Honourable Company's Vessel Aurora Borealis the Second"
    [row] = PrintedTable(visit_listing(one_after_another([name])), 1000).rows
    assert len(row.cells[0]) > 1
    assert " ".join(row.cells[0]) == name


def test_pilots_are_told_of_an_unchecked_tide():
    [row] = PrintedTable(
        visit_listing(edition_of(project([call("A", needs_tide=True)], [visit("A")]))), 1000
    ).rows
    assert row.cells[-1] == ["Tide unchecked"]


def test_the_hour_that_comes_twice_is_told_apart():
    night = 24 * (date(2026, 10, 25) - date(2026, 3, 2)).days
    edition = edition_of(
        project([call("A", night + 0.5)], [visit("A", night + 1.5)], timezone="Europe/Madrid")
    )
    [row] = PrintedTable(visit_listing(edition), 1000).rows
    assert ["Sun 25 Oct 02:30 CEST"] in row.cells
    assert ["Sun 25 Oct 02:30 CET"] in row.cells


def test_names_stay_text_in_the_svg():
    svg = drawn_file(
        one_after_another(["<b>&", "=1+1", "Bell\x07"], name="<i>Port & Co"), ".svg", PageSetup()
    )
    runs = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    text = "".join(each.text or "" for each in runs)  # a change of font splits a name
    assert all(name in text for name in ("<b>&", "=1+1", "<i>Port & Co: berth plan"))


def test_the_png_shows_the_vessels():
    day = date(2026, 3, 2)
    empty, busy = (
        QImage.fromData(drawn_file(edition_of(project([call("A")], visits), day, day), ".png", PageSetup()))
        for visits in ([], [visit("A", 4, 20)])
    )
    spot = (busy.width() * 2 // 3, busy.height() // 3)
    assert busy.width() > 3000
    assert busy.pixelColor(*spot).lightness() < empty.pixelColor(*spot).lightness()
