"""What a later schedule shows that the terminal lacks: a berth, or room at one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from berthplanner.files.importing.setting_up.berths_seen import widened
from berthplanner.files.importing.setting_up.proposing import named_berths, quay_for, stretches_along
from berthplanner.model.berth_names import berth_names
from berthplanner.model.calls import Call
from berthplanner.model.limits import MOST_PLACES
from berthplanner.model.places import Berth, NamedStretch, Quay
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal
from berthplanner.rules.berthing import berth_refusal
from berthplanner.rules.rulebook import Rulebook

_SHORTEST_STRETCH_M = 100.0


@dataclass(frozen=True, slots=True)
class BerthOffer:
    place: Berth | NamedStretch | Quay  # as it would be
    words: str
    quay: str = ""  # that a stretch is on
    is_new: bool = True  # otherwise its limits are raised


def berth_offers(project: Project, calls: Sequence[Call]) -> list[BerthOffer]:
    """`calls` are the schedule's, as they would be in the project."""
    room = MOST_PLACES - len(project.terminal.berths) - len(project.terminal.quays)
    return [*list(_new_berths(project.terminal, calls))[:room], *_wider_berths(project, calls)]


def is_first_layout(project: Project, offers: Sequence[BerthOffer]) -> bool:
    """A new project's bare quay takes the names of its first schedule without being asked."""
    is_new = project.terminal.defaults.by_vessel and not project.calls
    return is_new and _is_bare_quay(project.terminal) and all(each.quay for each in offers)


def are_harmless(project: Project, offers: Sequence[BerthOffer]) -> bool:
    """Whether they may be ticked beforehand. A limit that the planner may have typed is never raised unasked."""
    terminal = project.terminal
    has_names = terminal.defaults.by_vessel and not _is_bare_quay(terminal)
    return is_first_layout(project, offers) or (has_names and all(each.is_new for each in offers))


def with_offers(project: Project, offers: Sequence[BerthOffer]) -> Project:
    if not offers:
        return project
    terminal = project.terminal
    berths = {berth.name: berth for berth in terminal.berths}
    berths |= {each.place.name: each.place for each in offers if isinstance(each.place, Berth)}
    quays = [
        replace(quay, stretches=(*quay.stretches, *added)) if added else quay
        for quay in terminal.quays
        for added in [
            [each.place for each in offers if each.quay == quay.name and isinstance(each.place, NamedStretch)]
        ]
    ]
    quays += [each.place for each in offers if isinstance(each.place, Quay)]
    return replace(project, terminal=replace(terminal, quays=tuple(quays), berths=tuple(berths.values())))


def _is_bare_quay(terminal: Terminal) -> bool:
    return len(terminal.quays) == 1 and len(berth_names(terminal).berths) == 1 and not terminal.berths


def _new_berths(terminal: Terminal, calls: Sequence[Call]) -> Iterator[BerthOffer]:
    names = berth_names(terminal)
    taken = {each.name for each in names.berths} | {quay.name for quay in terminal.quays}
    has_terminals = any(berth.terminal for berth in terminal.berths)
    try_terminals = has_terminals or len(terminal.quays) > 1
    new = {}
    for name, each in named_berths(calls).items():
        is_known = (
            names.find(each.name, each.terminal) if each.name else names.places_of(name) or names.find(name)
        )
        name = f"{each.terminal} {name}".strip() if name in taken else name
        if not is_known and name not in taken and (each.name or try_terminals):
            new[name] = each
    quay = terminal.quays[0] if len(terminal.quays) == 1 and not terminal.berths else None
    start = max((each.to_m for each in quay.stretches), default=0.0) if quay else 0.0
    if quay and new and quay.length_m - start >= _SHORTEST_STRETCH_M * len(new):
        for stretch in stretches_along(new, quay.length_m - start):
            placed = replace(
                stretch, from_m=stretch.from_m + start, to_m=stretch.to_m + start, cargo_types=()
            )
            where = f"{quay.name} from {placed.from_m:g} to {placed.to_m:g} m"
            yield BerthOffer(
                placed, f"Add berth {placed.name}, as {where} ({new[placed.name].words})", quay.name
            )
        return
    for name, each in new.items():
        if each.name:
            yield BerthOffer(
                each.as_berth(name, each.terminal if has_terminals else ""),
                f"Add berth {name} ({each.words})",
            )
        else:
            yield BerthOffer(quay_for(name, each, terminal), f"Add terminal {name}, as a quay ({each.words})")


def _wider_berths(project: Project, calls: Sequence[Call]) -> Iterator[BerthOffer]:
    if not project.terminal.berths:
        return
    book = Rulebook(
        Project(project.terminal, tuple(calls), services=project.services, register=project.register)
    )
    wider: dict[str, tuple[Berth, list[str]]] = {}
    for visit_id, call in book.calls.items():
        vessel = book.vessel(visit_id) if call.berth and not call.cancelled else None
        if vessel and vessel.berth and (berth := book.places[vessel.berth.place].berth):
            berth, reasons = wider.get(berth.name, (berth, []))
            if why := berth_refusal(berth, vessel):
                wider[berth.name] = widened(berth, vessel), [*reasons, f"{vessel.name} {why}"]
    for berth, reasons in wider.values():
        yield BerthOffer(
            berth,
            f"Let {berth.name} take the vessels that are listed there ({'; '.join(reasons[:2])})",
            is_new=False,
        )
