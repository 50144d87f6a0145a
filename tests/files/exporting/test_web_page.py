"""The page is opened in Chromium, in a frame as wide as a phone, by a second page that reports what it finds."""

import html
import json
import re
import shutil
import subprocess

import pytest

from berthplanner.files.exporting.formats import data_file
from tests.files.exporting.issued import issue, moved, week, with_call

BROWSER = shutil.which("chromium") or shutil.which("google-chrome")
NAME = '</script><img src=x onerror="document.title=1">São-Tomé'
VISITOR = """<!DOCTYPE html><meta charset="utf-8"><pre id="report"></pre>
<iframe src="plan.html" style="width:360px;height:700px;border:0"></iframe>
<script>
onload = () => {
  const page = frames[0].document, search = page.getElementById("search");
  const seen = (selector) => [...page.querySelectorAll(selector)].filter((each) => each.offsetParent);
  const texts = (selector) => seen(selector).map((each) => each.textContent);
  const found = {
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    fetched: page.querySelectorAll("[src], link").length,
    names: texts("#visits .name"),
    changes: texts("#changes .name"),
    boxes: seen("a.vessel").map((each) => [each.offsetTop, each.offsetHeight]),
  };
  search.value = "sao ALDER";
  search.dispatchEvent(new Event("input"));
  report.textContent = JSON.stringify({...found, matches: texts("#visits .name"), lit: texts("a.vessel:not(.dim) b")});
};
</script>"""


def second_page():
    planned = issue(with_call(week(), "Cirrus", name=NAME))[0]
    return data_file(issue(with_call(moved(planned, "Aurora", 2), "Dorado", cancelled=True))[1], ".html")


def test_the_page_escapes_names_and_names_no_address():
    page = second_page().decode()
    assert "<img" not in page
    assert not re.search(r"https?:|url\(|@import", page)
    assert 'data-label="ETB was">Mon 2 Mar 00:00<' in page


@pytest.mark.skipif(not BROWSER, reason="Chromium is not installed")
def test_on_a_phone_the_page_fits_and_its_search_works(tmp_path):
    (tmp_path / "plan.html").write_bytes(second_page())
    (tmp_path / "visitor.html").write_text(VISITOR, "utf-8")
    flags = (
        "--headless --no-sandbox --disable-gpu --disable-background-networking --no-proxy-server "
        "--allow-file-access-from-files --dump-dom"
    )
    command = [
        BROWSER,
        *flags.split(),
        "--host-resolver-rules=MAP * ~NOTFOUND",
        f"--user-data-dir={tmp_path / 'profile'}",
        (tmp_path / "visitor.html").as_uri(),
    ]
    dom = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=180, check=True).stdout
    assert json.loads(html.unescape(re.search(r'id="report">(.*?)</pre>', dom)[1])) == {
        "overflow": 0,
        "fetched": 0,
        "names": ["Aurora", "Boreas", NAME],
        "changes": ["Dorado", "Aurora"],
        "boxes": [[36, 72], [432, 72], [864, 72]],  # 18 pixels an hour
        "matches": [NAME],
        "lit": [NAME],
    }
