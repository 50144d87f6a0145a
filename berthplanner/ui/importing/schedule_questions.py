"""What the planner must settle before a schedule can be imported, one question at a time."""

from collections.abc import Callable
from datetime import date, timedelta
from typing import Any, NamedTuple

from berthplanner.files.importing.cells.quantities import UNIT_NAMES
from berthplanner.files.importing.cells.written_times import DateOrder
from berthplanner.files.importing.schedules.reading import Choices, Schedule
from berthplanner.files.importing.schedules.roles import missing_role
from berthplanner.files.importing.schedules.terminals import ALL_PORTS
from berthplanner.ui.importing.reading_dialog import date_order_question

_MOST_BUTTONS, _MOST_LETTERS = 5, 45


class OpenQuestion(NamedTuple):
    text: str
    answers: dict[str, str] | None = None  # by caption
    changes: Callable[[str], dict[str, Any]] = lambda answer: {}  # to the choices


def open_question(schedule: Schedule, choices: Choices, today: date) -> OpenQuestion | None:
    if missing := missing_role(schedule.roles):
        return OpenQuestion(f"Which column gives {missing}? Choose it under “Import as”.")
    if schedule.doubtful_date:
        return OpenQuestion(
            *date_order_question(schedule.doubtful_date), lambda order: {"date_order": DateOrder(order)}
        )
    if schedule.needs_day and not schedule.calls:
        return OpenQuestion(
            "The times have no date, and no title gives one. Which day is this list for? Set any other under “Day”.",
            {"Today": str(today), "Tomorrow": str(today + timedelta(days=1))},
            lambda day: {"day": date.fromisoformat(day)},
        )
    if schedule.selection.undecided:
        return _port_question(schedule)
    if doubt := schedule.doubtful_unit:
        return OpenQuestion(
            f"{doubt.cause}. Which unit is it?",
            {UNIT_NAMES[unit].capitalize(): unit for unit in (doubt.unit, "m")},
            lambda unit: (
                {"unit": unit}
                if doubt.is_of_all and unit != "m"
                else {"units": choices.units | dict.fromkeys(doubt.columns, unit)}
            ),
        )
    return None


def _port_question(schedule: Schedule) -> OpenQuestion:
    selection = schedule.selection
    names = selection.undecided
    fits = len(names) <= _MOST_BUTTONS and len("".join(names)) <= _MOST_LETTERS
    answers = {name.replace("&", "&&"): name for name in names if fits}
    answers["All of them"] = "\n".join(names) if selection.chosen else ALL_PORTS
    return OpenQuestion(
        f"The file lists calls at {len(names):,} {selection.kind}s. Which is yours? "
        f"Tick {'several' if fits else 'one or more'} under “Port or terminal”.",
        answers,
        lambda answer: {"port": "\n".join((*selection.chosen, answer))},
    )
