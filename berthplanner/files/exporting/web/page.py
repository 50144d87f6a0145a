"""The plan as one HTML file that needs no server or network. Its templates are in resources/pages."""

import base64
import hashlib

from jinja2 import Environment, StrictUndefined

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.listings.changes import change_listing
from berthplanner.files.exporting.listings.movements import movement_listing
from berthplanner.files.exporting.listings.visits import visit_listing
from berthplanner.files.exporting.web.chart import WebChart
from berthplanner.files.exporting.wording import lists_movements
from berthplanner.files.resources import resource_path
from berthplanner.version import __version__


def plan_page(edition: Edition) -> bytes:
    template, style, script = (
        resource_path("pages", f"plan.{ending}").read_text(encoding="utf-8")
        for ending in ("html", "css", "js")
    )
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    page = environment.from_string(template).render(
        edition=edition,
        version=__version__,
        chart=WebChart(edition),
        changes=change_listing(edition),
        visits=visit_listing(edition),
        movements=movement_listing(edition) if lists_movements(edition.project) else None,
        style=style,
        script=script,
        # The page's policy lets this one script run, and nothing be fetched.
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    return page.encode(errors="replace")
