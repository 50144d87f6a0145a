"""The pages of the terminal's window, each put together from tables, forms and a drawing."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QTabWidget, QWidget

from berthplanner.model.editing.paths import Path
from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY
from berthplanner.model.places import Quay
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.bollard_dialog import BollardDialog
from berthplanner.ui.editors.drawings.layout import LayoutDrawing
from berthplanner.ui.editors.drawings.quay import QuayDrawing
from berthplanner.ui.editors.drawings.tide import TideDrawing
from berthplanner.ui.editors.grid.column import Column
from berthplanner.ui.editors.grid.form import form_at
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.grid.table import RecordTable
from berthplanner.ui.editors.harbour_pages import harbour_page, stoppages_page
from berthplanner.ui.editors.sheets import layout, places, terminal, tides, vessels
from berthplanner.ui.widgets.arranging import scrolling, side_by_side, stacked


class Page(NamedTuple):
    icon: str
    purpose: str
    build: Callable[[Desk], QWidget]


def _form(columns: Sequence[Column | str], path: Path) -> Callable[[Desk], QWidget]:
    return lambda desk: scrolling(form_at(desk.document, columns, path))


def _table(sheet: Sheet, *path: str) -> Callable[[Desk], QWidget]:
    return lambda desk: RecordTable(desk.document, sheet, path)


def _current_quay(quays: RecordTable) -> Quay | None:
    index = quays.current_index()
    return None if index is None else quays.model.records[index]


def _quays(desk: Desk) -> QWidget:
    quays = RecordTable(desk.document, places.QUAYS, ("terminal", "quays"))
    depths = quays.detail(places.DEPTHS, "depths", "Depths at {}")
    stretches = quays.detail(places.STRETCHES, "stretches", "Berths along {}")
    bollards = quays.detail(places.BOLLARDS, "bollards", "Bollards")
    bollards.add_action(
        "generate",
        "Generate…",
        lambda: BollardDialog(desk.document, bollards.commands.path[:-1], bollards).open(),
        "mdi6.dots-horizontal",
    ).setToolTip("Make a bollard every so many metres")
    drawing = QuayDrawing(desk.document, partial(_current_quay, quays))
    quays.refreshed.connect(drawing.redraw)
    tabs = QTabWidget()
    tabs.addTab(scrolling((side_by_side((depths, 1), (bollards, 1)), 1), margin=6), "Depths and bollards")
    tabs.addTab(scrolling((stretches, 1), margin=6), "Named stretches")
    tabs.setCurrentIndex(any(quay.stretches for quay in desk.document.project.terminal.quays))
    return stacked((quays, 2), drawing, (tabs, 3))


def _cranes(desk: Desk) -> QWidget:
    quays = RecordTable(desk.document, places.QUAY_CRANE_WORK, ("terminal", "quays"))
    quays.fix_rows()
    cranes = quays.detail(places.CRANES, "cranes", "Cranes on {}")
    several = partial(cranes.ask_how_many, MOST_CRANES_ON_A_QUAY)
    cranes.add_action("several", "Add several…", several, "mdi6.plus-box-multiple-outline")
    outages = cranes.detail(places.OUTAGES, "outages", "Outages of {}")
    drawing = QuayDrawing(desk.document, partial(_current_quay, quays), cranes.current_index)
    cranes.refreshed.connect(drawing.redraw)
    return stacked((quays, 2), drawing, (side_by_side((cranes, 5), (outages, 4)), 4))


def _layout(desk: Desk) -> QWidget:
    sheets = {"spacings": layout.SPACINGS, "exclusions": layout.EXCLUSIONS, "blockings": layout.BLOCKINGS}
    tables = {name: RecordTable(desk.document, sheet, ("terminal", name)) for name, sheet in sheets.items()}
    uses = tables["exclusions"].detail(layout.USES, "uses", "Which vessels count in {}")
    blockers = tables["blockings"].detail(layout.USES, "by", "Which vessels are in the way in {}")
    tabs, drawing = QTabWidget(), LayoutDrawing(desk.document)
    tabs.addTab(scrolling((tables["spacings"], 1), margin=6), "Adjacent and opposite")
    tabs.addTab(scrolling((tables["exclusions"], 1), (uses, 1), margin=6), "Exclusive")
    tabs.addTab(scrolling((tables["blockings"], 1), (blockers, 1), margin=6), "Blocking")

    def show_choice() -> None:
        name = list(tables)[tabs.currentIndex()]
        index = tables[name].current_index()
        drawing.choose(None if index is None else (name, index))

    def go_to(name: str, index: int) -> None:
        tabs.setCurrentIndex(list(tables).index(name))
        tables[name].filter.clear()
        tables[name].commands.select([index])

    for signal in (tabs.currentChanged, *(table.refreshed for table in tables.values())):
        signal.connect(show_choice)
    drawing.picked.connect(go_to)
    return stacked((scrolling((drawing, 1)), 2), (tabs, 3))


def _tides(desk: Desk) -> QWidget:
    document, drawing = desk.document, TideDrawing(desk.document)
    heights = RecordTable(document, tides.HEIGHTS, ("terminal", "tide", "heights"), "Heights")
    windows = RecordTable(document, tides.WINDOWS, ("terminal", "tide", "windows"), "High-water windows")
    if importing := desk.actions.get("import_tides"):
        heights.add_action("import", "Import…", importing.trigger, "mdi6.file-import-outline")

    def show_choice(table: RecordTable, field: str) -> None:
        index = table.current_index()
        drawing.show_time(None if index is None else getattr(table.model.records[index], field))

    heights.view.chosen.connect(partial(show_choice, heights, "time"))
    windows.view.chosen.connect(partial(show_choice, windows, "start"))
    channel = form_at(document, tides.CHANNEL, ("terminal",))
    return stacked(channel, (drawing, 2), (side_by_side((heights, 1), (windows, 1)), 3))


PAGES = {
    "Terminal": Page(
        "mdi6.anchor",
        "What holds for every quay and berth. Then go down the list.",
        _form(terminal.GENERAL, ("terminal",)),
    ),
    "Quays": Page("mdi6.ruler", "Walls along which vessels lie, with their depths and bollards.", _quays),
    "Cranes": Page(
        "mdi6.crane", "How each quay's cranes are planned, how fast they work, and where they reach.", _cranes
    ),
    "Cargo rates": Page(
        "mdi6.weight",
        "How fast bulk and liquid cargo is worked. Leave it empty if all work is in moves.",
        _table(terminal.CARGO_RATES, "terminal", "cargo_rates"),
    ),
    "Berths": Page(
        "mdi6.pier",
        "Places for one vessel at a time. A continuous quay needs none.",
        _table(places.BERTHS, "terminal", "berths"),
    ),
    "Layout rules": Page("mdi6.vector-polyline", "Berths that get in each other's way.", _layout),
    "Closures": Page(
        "mdi6.boom-gate-outline",
        "Times when a berth or a stretch of quay cannot be used.",
        _table(places.CLOSURES, "terminal", "closures"),
    ),
    "Shifts": Page(
        "mdi6.account-hard-hat-outline",
        "How many gangs there are to work the cranes.",
        _table(terminal.SHIFTS, "terminal", "shifts"),
    ),
    "Breaks and stoppages": Page(
        "mdi6.pause-circle-outline",
        "Times when no cargo is worked. A vessel stays alongside, and her work resumes.",
        stoppages_page,
    ),
    "Tides and channel": Page(
        "mdi6.waves", "When deep vessels can come and go. Leave it empty if the tide never matters.", _tides
    ),
    "Harbour": Page(
        "mdi6.lighthouse",
        "What a vessel needs in order to move, and who waits for whom. Leave it empty if none of it matters.",
        harbour_page,
    ),
    "Costs": Page(
        "mdi6.cash-multiple",
        "Optimise makes the sum of these as small as it can, so only their proportions matter. A call can have its own.",
        _form(terminal.COSTS, ()),
    ),
    "Call defaults": Page(
        "mdi6.help-box-outline",
        "What is assumed where a call does not say. Such figures are marked ≈.",
        _form(terminal.DEFAULTS, ("terminal", "defaults")),
    ),
    "Vessel register": Page(
        "mdi6.ferry", "Particulars to use whenever a vessel calls.", _table(vessels.REGISTER, "register")
    ),
    "Weekly services": Page(
        "mdi6.calendar-sync-outline",
        "Contracted windows, and the vessel that usually comes.",
        _table(vessels.SERVICES, "services"),
    ),
}
