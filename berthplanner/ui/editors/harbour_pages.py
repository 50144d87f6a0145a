"""The pages for the rules that only some terminals have: stoppages of work, and the harbour's."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QTabWidget, QWidget

from berthplanner.model.editing.rows import insert_rows
from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.grid.form import form_at
from berthplanner.ui.editors.grid.table import RecordTable
from berthplanner.ui.editors.sheets import harbour, stoppages
from berthplanner.ui.editors.sheets.connections import connections_sheet
from berthplanner.ui.importing.file_choice import choose_table
from berthplanner.ui.widgets.arranging import Part, scrolling, side_by_side, stacked

_HARBOUR = ("terminal", "harbour")


def stoppages_page(desk: Desk) -> QWidget:
    document = desk.document
    breaks = RecordTable(document, stoppages.BREAKS, ("terminal", "breaks"), "Every day or week")
    dated = RecordTable(document, stoppages.STOPPAGES, ("terminal", "stoppages"), "On a date")

    def offer(table: RecordTable, text: str, icon: str, tip: str, record: Callable[[Project], Any]) -> None:
        def add() -> None:
            table.filter.clear()
            new, path = record(document.project), table.commands.path
            if new not in table.model.records:
                document.edit(
                    f"Add {table.model.sheet.title([new])}", insert_rows(document.project, path, [new])
                )
                table.watcher.catch_up()
            table.commands.select([table.model.records.index(new)])

        table.add_action(text.lower(), text, add, f"mdi6.{icon}").setToolTip(tip)

    offer(breaks, "Nights", "weather-night", "No work from 22:00 to 06:00", lambda _: stoppages.NIGHTS)
    offer(
        breaks,
        "Weekends",
        "calendar-weekend-outline",
        "No work on Saturday and Sunday",
        lambda _: stoppages.WEEKENDS,
    )
    offer(dated, "Holiday", "calendar-star", "A whole day, every year. Then type its date", stoppages.holiday)
    return stacked((breaks, 1), (dated, 1))


def _import_connections(desk: Desk, table: RecordTable) -> None:
    from berthplanner.files.importing.connections import listed_connections
    from berthplanner.files.importing.formats.sources import file_source

    if path := choose_table(desk, "Import connections"):
        table.commands.import_rows(*listed_connections(file_source(path)))


def harbour_page(desk: Desk) -> QTabWidget:
    document = desk.document
    pools = RecordTable(document, harbour.POOLS, (*_HARBOUR, "pools"))
    needs = pools.detail(harbour.NEEDS, "needs", "Who needs {}")
    shifts = pools.detail(harbour.POOL_SHIFTS, "shifts", "Shifts")
    outages = pools.detail(harbour.POOL_OUTAGES, "outages", "Outages")
    windows = RecordTable(document, harbour.MOVEMENT_WINDOWS, (*_HARBOUR, "windows"))
    daylight = RecordTable(document, harbour.DAYLIGHT, (*_HARBOUR, "daylight"), "Own table of daylight")
    closures = RecordTable(document, harbour.PORT_CLOSURES, (*_HARBOUR, "closures"))
    connections = RecordTable(document, connections_sheet(document), ("connections",))
    connections.add_action(
        "import", "Import…", lambda: _import_connections(desk, connections), "mdi6.file-import-outline"
    )
    for table in (pools, needs, shifts, outages, windows, daylight):
        table.filter.hide()
    tabs = QTabWidget()
    pages: dict[str, tuple[Part, ...]] = {
        "Tugs and pilots": ((pools, 1), (needs, 1), (side_by_side((shifts, 1), (outages, 1)), 1)),
        "Traffic and shifting": (form_at(document, harbour.TRAFFIC, _HARBOUR),),
        "When she may move": (form_at(document, harbour.POSITION, _HARBOUR), (windows, 3), (daylight, 2)),
        "Port closed": ((closures, 1),),
        "Connections": ((connections, 1),),
    }
    for title, parts in pages.items():
        tabs.addTab(scrolling(*parts, margin=6), title)
    return tabs
