"""A time zone, chosen from a list or typed as a city."""

from zoneinfo import available_timezones

from PySide6.QtCore import Qt, QTimeZone
from PySide6.QtWidgets import QComboBox, QCompleter

UNKNOWN_ZONE = "That time zone is not known. Type a city, such as Madrid, and choose from the list."


class ZoneBox(QComboBox):
    """It starts with the computer's own."""

    def __init__(self) -> None:
        super().__init__(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self._zones = {zone.lower(): zone for zone in available_timezones()}
        self.addItems(sorted(self._zones.values()))
        completer = QCompleter(self.model(), self)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setCompleter(completer)
        here = bytes(QTimeZone.systemTimeZoneId().data()).decode()
        self.setCurrentIndex(self.findText(self._zones.get(here.lower(), "UTC")))

    def chosen(self) -> str | None:
        typed = self.currentText().strip().lower().replace(" ", "_")
        by_city = (zone for name, zone in sorted(self._zones.items()) if name.endswith(f"/{typed}"))
        return self._zones.get(typed) or next(by_city, None)
