"""Keeps a schedule to the ports and terminals that the planner has chosen."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from berthplanner.files.importing.cells.spelling import is_blank
from berthplanner.files.importing.formats.sheets import JOINT, Row
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.files.importing.tables.titles import lone_text

ALL_PORTS = "all"


@dataclass
class Selection:
    names: list[str]  # of all the ports, and then of the terminals at the chosen ones
    chosen: list[str]  # as the file spells them, or only ALL_PORTS
    unknown: list[str] = field(default_factory=list)  # chosen, but not in the file
    undecided: list[str] = field(
        default_factory=list
    )  # the several ports, or else terminals, that were all kept
    kind: str = "terminal"  # of those, or "port"
    left_out: set[int] = field(default_factory=set)  # row numbers
    unplaced: int = 0  # how many of those name no port or terminal


def select(rows: list[Row], roles: tuple[Role, ...], choice: str) -> Selection:
    """A row must be at one of the chosen ports, if any is, and at one of the chosen terminals, if any is."""
    port_columns, terminal_columns = (
        [at for at, each in enumerate(roles) if each is role] for role in (Role.PORT, Role.TERMINAL)
    )
    rows = [row for row in rows if not lone_text(row)] if port_columns or terminal_columns else []
    ports, terminals = _names(rows, port_columns), _names(rows, terminal_columns)
    known = terminals | ports
    wanted = _parts(choice, known)
    if ALL_PORTS in wanted and ALL_PORTS not in known:
        return Selection(list((ports | terminals).values()), [ALL_PORTS])
    unknown = [name for key, name in wanted.items() if key not in known]
    selection = Selection([], [known[key] for key in wanted if key in known], unknown)
    keys = wanted.keys()
    kept = _kept(rows, port_columns, keys & ports.keys(), selection)
    terminals = _names(kept, terminal_columns)
    kept = _kept(kept, terminal_columns, keys - ports.keys(), selection)
    selection.names = list((ports | terminals).values())
    if not wanted and len(ports) > 1:
        selection.undecided, selection.kind = list(ports.values()), "port"
    elif keys <= ports.keys() and len(keys) <= 1 < len(terminals) and keys.isdisjoint(terminals):
        selection.undecided = list(terminals.values())
    return selection


def _names(rows: list[Row], columns: list[int]) -> dict[str, str]:
    texts = sorted({row.cell(at) for row in rows for at in columns})
    return {text.casefold(): text for text in texts if not is_blank(text)}


def _parts(choice: str, known: dict[str, str]) -> dict[str, str]:
    lines = (line.strip() for line in choice.split(JOINT))
    parts: Iterable[str] = (
        part.strip() for line in lines for part in ([line] if line.casefold() in known else line.split(","))
    )
    return {part.casefold(): part for part in parts if part}


def _kept(rows: list[Row], columns: list[int], wanted: set[str], selection: Selection) -> list[Row]:
    if not wanted:
        return rows
    kept = []
    for row in rows:
        if any(row.cell(at).casefold() in wanted for at in columns):
            kept.append(row)
        else:
            selection.left_out.add(row.number)
            selection.unplaced += all(is_blank(row.cell(at)) for at in columns)
    return kept
