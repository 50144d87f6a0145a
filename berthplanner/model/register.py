"""What a project remembers from one import to the next."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from berthplanner.model.limits import Beam, Depth, VesselLength


@dataclass(frozen=True, slots=True)
class RegisteredVessel:
    """Stands in for what her calls do not say. Found by IMO number, or else by name."""

    name: str
    imo: str = ""
    length_m: VesselLength | None = None
    beam_m: Beam | None = None
    draft_m: Depth | None = None


class VesselRegister:
    def __init__(self, vessels: tuple[RegisteredVessel, ...]) -> None:
        self._by_imo = {vessel.imo: vessel for vessel in vessels if vessel.imo}
        self._by_name = {vessel_key(vessel.name): vessel for vessel in vessels}

    def find(self, name: str, imo: str) -> RegisteredVessel | None:
        if imo in self._by_imo:
            return self._by_imo[imo]
        namesake = self._by_name.get(vessel_key(name))
        return None if namesake is None or (imo and namesake.imo) else namesake


def name_key(name: str) -> str:
    return " ".join(name.casefold().split())


@lru_cache(maxsize=65_536)
def vessel_key(name: str) -> str:
    """The same for `M/V São-Tomé` and `SAO TOME`."""
    words = re.sub(r"^m(/[vst]|\.?v\.?|\.[st]\.) +", "", name_key(name))
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", words)) or words


@dataclass(frozen=True, slots=True)
class ImportMapping:
    """What the planner said the columns under this header hold."""

    header: tuple[str, ...]
    roles: tuple[str, ...]
    date_order: str = ""
    port: str = ""
    unit: str = ""
