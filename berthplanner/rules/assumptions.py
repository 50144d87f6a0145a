"""What stands in for the sizes, cargo and berth that a call does not give."""

from dataclasses import dataclass, replace

from berthplanner.model.berth_names import NamedBerth, berth_names
from berthplanner.model.calls import Call, PlaceTerms
from berthplanner.model.cargo import Trade, trade_of
from berthplanner.model.register import RegisteredVessel
from berthplanner.model.services import Service
from berthplanner.model.terminal import Terminal
from berthplanner.rules.estimates import beam_and_draft, length_for_tonnage, usual_length_m
from berthplanner.rules.learnt import learnt_at


@dataclass(frozen=True, slots=True)
class Sizes:
    length_m: float
    beam_m: float
    draft_m: float
    trade: Trade | None
    estimated: frozenset[str]
    learnt: frozenset[str]


def with_particulars_of(call: Call, known: RegisteredVessel | None, service: Service | None) -> Call:
    """What the planner has said of her vessel and her service holds for her, unless she says otherwise."""
    if known and known.vessel_type and not call.vessel_type:
        call = replace(call, vessel_type=known.vessel_type)
    if service is None:
        return call
    if service.cargo_type and not call.cargo_type:
        call = replace(call, cargo_type=service.cargo_type)
    if service.places and not call.places:
        call = replace(call, places=tuple(map(PlaceTerms, dict.fromkeys(service.places))))
    has_work = call.handling_min or call.handling_by_cranes or call.moves or call.quantity
    return replace(call, handling_min=service.handling_min) if service.handling_min and not has_work else call


def listed_berth(call: Call, terminal: Terminal) -> tuple[Call, NamedBerth | None, bool]:
    """The call with the places that her listing allows, her berth, and whether she may lie only there."""
    usual = learnt_at(terminal).usual_call(call.service).berth if call.service and not call.berth else ""
    if not (call.berth or call.terminal or usual):
        return call, None, False
    names = berth_names(terminal)
    berth = names.find(call.berth or usual, call.terminal)
    if not call.berth and (named := names.find(call.terminal)) and named.stretch:
        berth = berth or named
    keeps = terminal.listed_berths_only if call.keeps_berth is None else call.keeps_berth
    keeps = keeps and bool(call.berth and berth)
    if call.places:  # the planner's own come first
        if berth is None or all(terms.place != berth.place for terms in call.places):
            return call, None, False
        if keeps:
            call = replace(call, places=tuple(terms for terms in call.places if terms.place == berth.place))
        return call, berth, keeps
    places = (berth.place,) if berth and keeps else names.places_of(call.terminal)
    if places and berth and berth.place not in places:
        places = (*places, berth.place)
    return replace(call, places=tuple(map(PlaceTerms, places))) if places else call, berth, keeps


def assumed_sizes(
    call: Call, terminal: Terminal, known: RegisteredVessel | None, service: Service | None
) -> Sizes:
    defaults, trade = terminal.defaults, trade_of(call.vessel_type, call.cargo_type)
    length = call.length_m or (known.length_m if known else None)
    beam = call.beam_m or (known.beam_m if known else None)
    draft = call.draft_in_m or call.draft_out_m or (known.draft_m if known else None)
    given = {"length_m": length, "beam_m": beam, "draft_in_m": draft, "draft_out_m": draft}
    is_learnt = False
    if defaults.by_vessel and service:
        length, beam, draft = length or service.length_m, beam or service.beam_m, draft or service.draft_m
    if not length and defaults.by_vessel and call.gross_tonnage:
        length = length_for_tonnage(call.gross_tonnage)
    if not length:
        learnt = learnt_at(terminal)
        of_trade = usual_length_m(trade) if defaults.by_vessel else None
        of_service = learnt.usual_call(call.service).length_m if call.service else None
        length = of_service or of_trade or learnt.usual_call("").length_m
        is_learnt = bool(of_service or (length and not of_trade))
    usual = (
        beam_and_draft(length, trade)
        if defaults.by_vessel and length
        else (defaults.beam_m, defaults.draft_m)
    )
    return Sizes(
        length or defaults.length_m,
        beam or usual[0],
        draft or usual[1],
        trade,
        frozenset(name for name, value in given.items() if not value),
        frozenset({"length_m"} if is_learnt else ()),
    )
