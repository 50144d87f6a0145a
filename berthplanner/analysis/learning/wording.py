"""What has been learnt, in a planner's words."""

from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.learning import Accuracy, EtaSlip, Learning, Measure, StayCurve
from berthplanner.model.words import counted

UNITS = {Measure.MOVES: "moves", Measure.TONNES: "t", Measure.CUBIC_METRES: "m³"}


def hours(minutes: float) -> str:
    return f"{abs(minutes) / HOUR:,.1f} h"


def learning_lines(learning: Learning) -> list[str]:
    lines = []
    if learning.curves:
        source = "the schedule's own times for" if learning.from_schedule else "the records of"
        lines.append(f"Learnt from {source} {counted(max(each.calls for each in learning.curves), 'call')}.")
        lines += map(curve_words, learning.curves)
        lines.append(accuracy_words(learning.accuracy))
    else:
        lines.append("No stays are learnt: that takes three calls with their times of berthing and leaving.")
    if services := [each for each in learning.usual_calls if each.service]:
        with_berth = sum(bool(each.berth) for each in services)
        lines.append(
            f"The usual call is known for {counted(len(services), 'service')}, {with_berth} with a usual berth."
        )
    if learning.crane_moves_per_hour:
        lines.append(f"A crane does {learning.crane_moves_per_hour:g} moves an hour.")
    return lines + list(map(slip_words, learning.slips))


def curve_words(curve: StayCurve) -> str:
    if curve.measure is Measure.NOTHING:
        return (
            f"A call whose work is not known stays about {hours(curve.stay_min)}, by her length and service."
        )
    amounts = (float(f"{curve.work * share:.2g}") for share in (0.25, 1, 2))
    stays = ", ".join(
        f"{each:,.0f} {UNITS[curve.measure]} in {hours(curve.minutes(each, None))}" for each in amounts
    )
    return f"Time alongside: {stays}. One stay in ten is {1 - curve.quick:.0%} or more quicker."


def accuracy_words(accuracy: Accuracy | None) -> str:
    if accuracy is None:
        return "There are too few calls to try the fit on some that it has not seen."
    way = "short" if accuracy.bias_min < 0 else "long"
    return (
        f"On the latest {counted(accuracy.calls, 'call')}, left out of a trial fit, the mean absolute "
        f"error is {hours(accuracy.error_min)}, and stays are {hours(accuracy.bias_min)} too {way} on average."
    )


def slip_words(slip: EtaSlip) -> str:
    ahead = slip.ahead_min
    given = (
        "" if ahead is None else f" given {f'{ahead / DAY:.1f} days' if ahead >= DAY else hours(ahead)} ahead"
    )
    way = "early" if slip.bias_min < 0 else "late"
    return f"Against an ETA{given}, vessels come {hours(slip.bias_min)} {way}, give or take {hours(slip.spread_min)}."
