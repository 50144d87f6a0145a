"""The offer to add the berths that a schedule names and the terminal lacks."""

from PySide6.QtWidgets import QCheckBox

from berthplanner.files.importing.setting_up.new_berths import BerthOffer
from berthplanner.ui.widgets.words import plain_tip, without_mnemonics

_MOST_NAMED = 3


class BerthOffers(QCheckBox):
    def __init__(self) -> None:
        super().__init__()
        self._offers: list[BerthOffer] = []
        self.hide()

    def show_offers(self, offers: list[BerthOffer], is_taken: bool) -> None:
        self._offers = offers
        names = ", ".join(each.place.name[:20] for each in offers[:_MOST_NAMED])
        more = f" and {len(offers) - _MOST_NAMED} more" if len(offers) > _MOST_NAMED else ""
        verbs = " or ".join(dict.fromkeys("add" if each.is_new else "enlarge" for each in offers))
        self.setText(without_mnemonics(f"{verbs.capitalize()} berth{'s' * (len(offers) > 1)} {names}{more}"))
        self.setToolTip(plain_tip("\n".join(f"{each.words}." for each in offers[:20])))
        self.setChecked(is_taken)
        self.setVisible(bool(offers))

    def accepted(self) -> list[BerthOffer]:
        return self._offers if self.isChecked() else []
