"""Cargo that is not counted in moves, and the trade that a vessel's or a cargo's name belongs to."""

import re
import unicodedata
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import Annotated

from berthplanner.model.limits import Within

Quantity = Annotated[float, Within(0.1, 10_000_000)]  # in tonnes or cubic metres


class CargoUnit(StrEnum):
    TONNES = "t"
    CUBIC_METRES = "m3"

    @property
    def symbol(self) -> str:
        return self.value.replace("3", "³")


@dataclass(frozen=True, slots=True)
class CargoRate:
    """How fast a vessel is worked. One for her place and her cargo comes before one for either."""

    per_hour: Annotated[float, Within(0.1, 1_000_000)]
    unit: CargoUnit = CargoUnit.TONNES
    place: str | None = None  # None: anywhere
    cargo_type: str = ""  # empty: any


class Trade(StrEnum):
    FERRIES = "ferries"
    PASSENGERS = "passengers"
    RO_RO = "ro-ro"
    GAS = "gas"
    LIQUID_BULK = "liquid bulk"
    GENERAL_CARGO = "general cargo"
    CONTAINERS = "containers"
    DRY_BULK = "dry bulk"

    @property
    def needs_cranes(self) -> bool:
        return self in (Trade.CONTAINERS, Trade.GENERAL_CARGO, Trade.DRY_BULK)


# Patterns for the start of a word, in the order in which they are tried: a gas tanker is in the gas trade.
_TRADES = {
    Trade.FERRIES: r"ferr(y|ies)|ro ?pax|ro ?ro.*pass|pass.*ro ?ro|fahre|farja|færge|veerboot|traghett"
    r"|transbordador|フェリ|페리",
    Trade.PASSENGERS: r"cruise|passeng|passag|pasaj|passegg|croisi|paquebot|crucero|cruzeiro|crocier|kreuzfahrt|kryssning"
    r"|krydstogt|.*(여객|크루즈|客船|邮轮|郵輪)",
    Trade.RO_RO: r"ro ?ro\b|roll on|roulier|voiturier|(car|vehicles?) carrier|pct?c\b|.*(자동차|自動車|滚装)",
    Trade.GAS: r"gas\b|gaz\b|gazier|gasero|gaseiro|gastank|l[np]g (tank|carrier)|methanier|butanier",
    Trade.LIQUID_BULK: r"\w*tank|liquid|wet bulk|\w+ liquid|petrolier|petrolero|petroleiro|chimiquier|quimiquero|tanque"
    r"|citerne|cisterna|.*(유조|タンカ|油轮|油船)",
    Trade.GENERAL_CARGO: r"general|break ?bulk|multi ?purpose|mpp\b|conventio|carga geral|stuckgut|styckegods|stukgoed"
    r"|heavy (lift|load)|.*(일반화물|杂货|一般貨物)",
    Trade.CONTAINERS: r"\w*(container|conteneur|contenedor|conteiner|contentor|contenitor)|konte[nyj]"
    r"|.*(컨테이너|コンテナ|集装箱|貨櫃)",
    Trade.DRY_BULK: r"bulk|dry bulk|vra[cq]|granel|rinfus|massengut|schuttgut|.*(벌크|산물|散货|ばら積)",
}
_COMMODITIES = {
    Trade.PASSENGERS: r"pax\b",
    Trade.RO_RO: r"cars?\b|vehic|veicul|autos?\b|automo|trailer",
    Trade.GAS: r"l[np]g\b|g[np]l\b|glp\b|propan|butan|ammonia\b|ethylene",
    Trade.LIQUID_BULK: r"oils?\b|crude|products?$|chemicals?\b|diesel|gasoil|gasolin|petrol\b|petrole|fuel"
    r"|jet\b|naphth|bitum|m?ethanol|huile|aceite|oleo\b|crudo",
    Trade.GENERAL_CARGO: r"steel|timber|lumber|pulp|project|acier|acero|bois\b",
    Trade.DRY_BULK: r"coal|coke|ore\b|grain|wheat|corn\b|maize|barley|soy|soja|sugar|fertili|cement|clinker|scrap|salt\b"
    r"|bauxite|phosphat|pellet|aggregate|charbon|carbon\b|carvao|ble\b|mais\b|trigo|milho|sucre|acucar|minera|minerio",
}


@lru_cache(maxsize=4096)
def _first_match(text: str, of_commodities: bool) -> Trade | None:
    letters = (
        each for each in unicodedata.normalize("NFKD", text.casefold()) if not "\u0300" <= each <= "\u036f"
    )
    words = re.sub(r"[\W_]+", " ", unicodedata.normalize("NFC", "".join(letters)))[:200].strip()
    patterns = _COMMODITIES if of_commodities else _TRADES
    return next((trade for trade, each in patterns.items() if re.search(rf"\b(?:{each})", words)), None)


def trade_named(text: str) -> Trade | None:
    """For a kind of vessel or a whole trade, such as `Tanker` or `dry bulk`, but not for one commodity."""
    return _first_match(text, False) if text else None


def trade_of(vessel_type: str, cargo_type: str = "") -> Trade | None:
    for text in filter(None, (vessel_type, cargo_type)):
        if trade := _first_match(text, False) or _first_match(text, True):
            return trade
    return None


def is_for_trade(kinds: tuple[str, ...], trade: Trade, cargo_type: str) -> bool:
    """Whether a place for these kinds of cargo takes a vessel whose own cargo it does not name."""
    fitting = {trade, Trade.PASSENGERS, Trade.RO_RO} if trade is Trade.FERRIES else {trade}
    if cargo_type and not trade_named(cargo_type):  # one commodity: a berth for crude does not take diesel
        return any(trade_named(kind) in fitting for kind in kinds)
    trades = {trade_of(kind) for kind in kinds}
    has_many_commodities = trade in (Trade.LIQUID_BULK, Trade.DRY_BULK, Trade.GENERAL_CARGO, Trade.GAS)
    return bool(trades & fitting) or (has_many_commodities and not cargo_type and trades == {None})
