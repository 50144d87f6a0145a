"""What a project remembers from one import to the next."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from berthplanner.model.limits import Beam, Depth, VesselLength


@dataclass(frozen=True, slots=True)
class RegisteredVessel:
    """Stands in for what her calls do not say. Found by IMO number, or else by name or call sign."""

    name: str
    imo: str = ""
    length_m: VesselLength | None = None
    beam_m: Beam | None = None
    draft_m: Depth | None = None
    call_sign: str = ""
    vessel_type: str = ""


class VesselRegister:
    def __init__(self, vessels: tuple[RegisteredVessel, ...]) -> None:
        self._by_imo = {vessel.imo: vessel for vessel in vessels if vessel.imo}
        self._by_name = {vessel_key(vessel.name): vessel for vessel in vessels}
        self._by_call_sign = {vessel.call_sign.upper(): vessel for vessel in vessels if vessel.call_sign}

    def find(self, name: str, imo: str, call_sign: str = "") -> RegisteredVessel | None:
        if imo in self._by_imo:
            return self._by_imo[imo]
        namesake = (
            self._by_call_sign.get(call_sign.upper())
            or self._by_name.get(vessel_key(name))
            or self._by_name.get(vessel_key(name.partition(" (")[0]))  # a terminal's code may follow her name
        )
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
    tables_left_out: tuple[str, ...] = ()


_PLACEHOLDER = re.compile(
    r"(tb[nacd]|to be (nominated|named|announced|advised|confirmed|determined|decided)|dummy|unknown|unnamed"
    r"|a nomear|a designar|por (nominar|confirmar)|미정|未定|待定)(?![^\W\d])"
)
_GENERIC = re.compile(r"((new|no) ?)?(call|vessel|ship|barge|feeder|name|n ?a|nn|)")


@lru_cache(maxsize=65_536)
def is_placeholder(name: str) -> bool:
    """A name such as `TBN`, `MSC T.B.A. 2` or `Barge`, which stands for no one vessel."""
    words = re.sub(r"[\W_]+", " ", name_key(name).replace(".", "")).split()
    tails = (" ".join(words[index:]) for index in range(len(words)))
    return bool(_GENERIC.fullmatch(" ".join(words))) or any(map(_PLACEHOLDER.match, tails))
