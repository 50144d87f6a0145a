"""Learns all that there is to learn, and tries it on calls that it has not seen."""

from dataclasses import dataclass, replace
from statistics import fmean

from berthplanner.analysis.learning.eta_slips import eta_slips
from berthplanner.analysis.learning.records import Records, records_of
from berthplanner.model.calls import Call
from berthplanner.model.cargo import trade_of
from berthplanner.model.history import PastCall
from berthplanner.model.learning import Accuracy, Learning
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal
from berthplanner.rules.learnt import Learnt

_ENOUGH_PAST_CALLS = 20
_FEWEST_FOR_A_TRIAL = 12
_UNSEEN_SHARE = 0.25


@dataclass(frozen=True, slots=True)
class Prediction:
    call: PastCall
    minutes: float
    is_unseen: bool

    @property
    def error_min(self) -> float:
        return self.minutes - (self.call.stay_min or 0)


@dataclass(frozen=True)
class Study:
    learning: Learning  # with the planner's settings as they were
    records: Records
    predictions: tuple[Prediction, ...] = ()  # by a fit to all but the latest calls


def study(project: Project) -> Study:
    terminal, records = project.terminal, records_of(project, _ENOUGH_PAST_CALLS)
    was, stays = terminal.learning, records.stays
    learning = Learning(
        was.in_use, was.stay_percent, was.may_speed_up, records.from_schedule, slips=eta_slips(project)
    )
    if not stays:
        return Study(learning, records)
    from berthplanner.analysis.learning import habits  # pandas takes a while to import
    from berthplanner.analysis.learning.stay_curves import fit_curves, stay_table

    table, idle = stay_table(stays), terminal.mooring_min + terminal.lashing_min
    if not (curves := fit_curves(table)):
        return Study(learning, records)
    learning = replace(
        learning,
        curves=curves,
        usual_calls=habits.usual_calls(table),
        crane_moves_per_hour=habits.crane_moves_per_hour(table, idle),
        peak_moves_per_hour=habits.peak_moves_per_hour(table, idle),
    )
    if len(stays) < _FEWEST_FOR_A_TRIAL:
        return Study(
            learning, records, _predictions(terminal, Learning(True, curves=curves), stays, len(stays))
        )
    seen = round(len(stays) * (1 - _UNSEEN_SHARE))
    predictions = _predictions(terminal, Learning(True, curves=fit_curves(table[:seen])), stays, seen)
    errors = [each.error_min for each in predictions if each.is_unseen]
    accuracy = Accuracy(len(errors), round(fmean(map(abs, errors))), round(fmean(errors))) if errors else None
    return Study(replace(learning, accuracy=accuracy), records, predictions)


def with_learning(project: Project, learning: Learning) -> Project:
    return replace(project, terminal=replace(project.terminal, learning=learning))


def with_first_learning(project: Project) -> Project:
    """A new project learns from its first schedule. After that, stays change only when the planner says so."""
    terminal = project.terminal
    if terminal.learning.curves or not terminal.defaults.by_vessel:
        return project
    learning = study(project).learning
    return with_learning(project, replace(learning, in_use=True)) if learning.curves else project


def _predictions(
    terminal: Terminal, learning: Learning, stays: list[PastCall], seen: int
) -> tuple[Prediction, ...]:
    """By the very code that gives a call her stay in a plan."""
    learnt, found = Learnt(replace(terminal, learning=learning)), []
    for number, past in enumerate(stays):
        call = Call(
            "",
            past.name,
            past.eta,
            service=past.service,
            cargo_type=past.cargo_type,
            moves=past.moves,
            quantity=past.quantity,
            quantity_unit=past.quantity_unit,
        )
        if stay := learnt.stay(call, past.length_m, trade_of(past.vessel_type, past.cargo_type), past.berth):
            found.append(Prediction(past, stay.minutes, number >= seen))
    return tuple(found)
