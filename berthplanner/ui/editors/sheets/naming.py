"""The names that a project knows, and new ones that it does not."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from berthplanner.model.cargo import Trade
from berthplanner.model.project import Project
from berthplanner.ui.editors.grid.notations import Reference, usual_instant


def quay_names(project: Project) -> list[str]:
    return [quay.name for quay in project.terminal.quays]


def berth_names(project: Project) -> list[str]:
    return [berth.name for berth in project.terminal.berths]


def named_berths(project: Project) -> list[str]:
    """What a schedule can give as a vessel's berth."""
    return [*(each.name for quay in project.terminal.quays for each in quay.stretches), *berth_names(project)]


def terminal_names(project: Project) -> set[str]:
    return {berth.terminal for berth in project.terminal.berths}


def all_place_names(project: Project) -> list[str]:
    return quay_names(project) + berth_names(project)


def cargo_types(project: Project) -> set[str]:
    taken = (cargo for berth in project.terminal.berths for cargo in berth.cargo_types)
    return {*taken, *(trade.value for trade in Trade), *(call.cargo_type for call in project.calls)}


def vessel_types(project: Project) -> set[str]:
    return {call.vessel_type for call in project.calls}


def pool_names(project: Project) -> list[str]:
    return [pool.name for pool in project.terminal.harbour.pools]


QUAY = Reference("quay", quay_names)
BERTH = Reference("berth", berth_names)
ANY_PLACE = Reference("quay or berth", all_place_names)
PLACE_TO_LIE = Reference("continuous quay or berth", lambda project: project.terminal.place_names)


def unused_names(stem: str, siblings: Sequence[str], others: Iterable[str] = ()) -> Iterator[str]:
    """They go on from the last sibling's number, if it has one: after `STS 07` comes `STS 08`."""
    taken = {*siblings, *others}
    numbered = re.fullmatch(r"(.*?)(\d{1,6})", siblings[-1]) if siblings else None
    stem, last = numbered.groups() if numbered else (stem, str(len(siblings)))
    names = (f"{stem}{number:0{len(last)}}" for number in count(int(last) + 1))
    return (name for name in names if name not in taken)


def usual_midnight(project: Project) -> int:
    return project.terminal.clock.midnight(usual_instant(project))


def day_gone_by(project: Project) -> tuple[int, int]:
    """For a new period, so that it does not break the plan before it has been filled in."""
    end = project.terminal.clock.midnight(
        min([usual_midnight(project), *(call.eta for call in project.calls)])
    )
    return project.terminal.clock.midnight(end - 1), end
