"""How each kind of value is shown, and read from what is typed or pasted."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from berthplanner.model.clock import DAY, HOUR, WEEKDAYS, duration_text
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.register import name_key
from berthplanner.ui.editors.time_input import month_comes_first, present_instant
from berthplanner.ui.editors.typed_times import editable_time, read_duration, read_time, read_time_of_day

Names = Callable[[Project], Iterable[str]]


class Notation:
    """Plain text. None never reaches `text` or `shown`, nor empty text `read`."""

    is_figure = False
    is_closed = False  # its options are the only values there are
    unit = ""
    sample = "Aurora Star"  # as wide as a usual value

    def text(self, value: Any, project: Project) -> str:
        """For editing and copying: `read` gives the value back."""
        return str(value)

    def shown(self, value: Any, project: Project) -> str:
        return self.text(value, project)

    def read(self, text: str, project: Project, previous: Any) -> Any:
        """Raises InputError."""
        return text

    def options(self, project: Project) -> list[str]:
        return []

    def sort_key(self, value: Any, project: Project) -> Any:
        return value if self.is_figure else natural_key(self.text(value, project))


def natural_key(text: str) -> str:
    """B2 comes before B10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), text.casefold())


def one_of(text: str, names: Iterable[str], what: str) -> str:
    """The name that the text means, whatever its case."""
    known = list(names)
    if text in known:
        return text
    if match := next((name for name in known if name_key(name) == name_key(text)), None):
        return match
    listed = ", ".join(known[:8]) + ("…" if len(known) > 8 else "")
    raise InputError(
        f"There is no {what} “{text[:40]}”. " + (f"Choose from {listed}." if known else "Add it first.")
    )


class Text(Notation):
    def __init__(self, sample: str = Notation.sample, suggestions: Names = lambda _: ()) -> None:
        self.sample, self._suggestions = sample, suggestions

    def options(self, project: Project) -> list[str]:
        return sorted(set(self._suggestions(project)) - {""})


class Number(Notation):
    is_figure = True
    sample = "≈ 1,000"

    def __init__(self, unit: str = "", whole: bool = False, scale: float = 1) -> None:
        self.unit, self._whole, self._scale = unit, whole, scale

    def text(self, value: Any, project: Project) -> str:
        text = f"{value * self._scale:.12g}"
        return f"{value * self._scale:.15f}".rstrip("0") if "e-" in text else text

    def shown(self, value: Any, project: Project) -> str:
        value *= self._scale
        return f"{round(value, 2):,.12g}" if abs(value) >= 1 else f"{value:.3g}"

    def read(self, text: str, project: Project, previous: Any) -> Any:
        if previous is not None and text == self.text(previous, project):
            return previous  # with the digits that the text leaves out
        number = _read_number(text, (self.unit, project.terminal.currency))
        if self._whole and number != round(number):
            raise InputError(f"{text} is not a whole number. Round it.")
        return round(number) if self._whole else number / self._scale


def _read_number(text: str, units: Iterable[str]) -> float:
    plain = re.sub(r"[\s'$€£¥]", "", unicodedata.normalize("NFKC", text)).casefold().replace("−", "-")
    for unit in units:
        plain = plain.removesuffix(unit.casefold())
    if re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", plain):
        plain = plain.replace(",", "")
    elif re.fullmatch(r"-?[1-9]\d{0,2}(\.\d{3})+,\d+", plain):
        plain = plain.replace(".", "")
    if not re.fullmatch(r"[+-]?(\d{1,18}([.,]\d*)?|[.,]\d+)(e[+-]?\d\d?)?", plain):
        raise InputError(f"“{text[:40]}” is not a number. Type it as 12 or 12.5.")
    return float(plain.replace(",", "."))


class Duration(Notation):
    is_figure = True
    sample = "12 h 45 min"

    def __init__(self, bare_unit: int = HOUR) -> None:
        self._bare_unit = bare_unit

    def text(self, value: Any, project: Project) -> str:
        return duration_text(value)

    def read(self, text: str, project: Project, previous: Any) -> Any:
        return read_duration(text, self._bare_unit)


class Moment(Notation):
    sample = "Mon 28 Jul 08:00"

    def text(self, value: Any, project: Project) -> str:
        return editable_time(project.terminal.clock, value)

    def shown(self, value: Any, project: Project) -> str:
        clock = project.terminal.clock
        is_far = abs(value - usual_instant(project)) > 180 * DAY
        return clock.text(value) + (f" ({clock.local(value).year})" if is_far else "")

    def read(self, text: str, project: Project, previous: Any) -> Any:
        near = usual_instant(project) if previous is None else previous
        return read_time(text, project.terminal.clock, near, month_comes_first())

    def sort_key(self, value: Any, project: Project) -> Any:
        return value


def usual_instant(project: Project) -> int:
    """A time in the period that is being planned."""
    if project.now is not None:
        return project.now
    return project.calls[len(project.calls) // 2].eta if project.calls else present_instant()


class TimeOfDay(Notation):
    is_figure = True
    sample = "08:00"

    def text(self, value: Any, project: Project) -> str:
        return f"{value // HOUR:02}:{value % HOUR:02}"

    def read(self, text: str, project: Project, previous: Any) -> Any:
        return read_time_of_day(text) % DAY


class Choice(Notation):
    is_closed = True

    def __init__(self, labels: Mapping[Any, str]) -> None:
        self._labels = labels
        self.sample = max(labels.values(), key=len)

    def text(self, value: Any, project: Project) -> str:
        return self._labels[value]

    def read(self, text: str, project: Project, previous: Any) -> Any:
        by_label = {label: value for value, label in self._labels.items()}
        begun = [label for label in by_label if label.casefold().startswith(text.casefold())]
        return by_label[begun[0] if len(begun) == 1 else one_of(text, by_label, "choice")]

    def options(self, project: Project) -> list[str]:
        return list(self._labels.values())

    def sort_key(self, value: Any, project: Project) -> Any:
        return list(self._labels).index(value)


class YesNo(Choice):
    def __init__(self) -> None:
        super().__init__({True: "Yes", False: "No"})

    def read(self, text: str, project: Project, previous: Any) -> Any:
        spelt = {"true": "Yes", "1": "Yes", "x": "Yes", "false": "No", "0": "No"}
        return super().read(spelt.get(text.casefold(), text), project, previous)


class Reference(Notation):
    """The name of something that the project has."""

    is_closed = True

    def __init__(self, what: str, names: Names) -> None:
        self._what, self._names = what, names

    def read(self, text: str, project: Project, previous: Any) -> Any:
        return one_of(text, self._names(project), self._what)

    def options(self, project: Project) -> list[str]:
        return list(self._names(project))


class Weekdays(Notation):
    sample = "Mon, Tue, Wed, Thu, Fri, Sat"

    def text(self, value: Any, project: Project) -> str:
        return ", ".join(WEEKDAYS[day] for day in value)

    def read(self, text: str, project: Project, previous: Any) -> Any:
        days: set[int] = set()
        for span in re.findall(r"[^\s,;–-]+(?:\s*[–-]\s*[^\s,;–-]+)?", text) or [text]:
            ends = [WEEKDAYS.index(one_of(w.strip()[:3], WEEKDAYS, "day")) for w in re.split("[–-]", span)]
            days.update((ends[0] + step) % 7 for step in range((ends[-1] - ends[0]) % 7 + 1))
        return tuple(sorted(days))

    def options(self, project: Project) -> list[str]:
        return ["Mon-Fri", "Mon-Sat", "Sat, Sun"]
