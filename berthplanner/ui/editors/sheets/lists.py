"""Lists written in one cell, so that they can be copied, pasted and given to many rows at once."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from berthplanner.model.calls import Call, HandlingTime, PlaceTerms
from berthplanner.model.clock import duration_text
from berthplanner.model.errors import InputError
from berthplanner.model.layout import BerthUse
from berthplanner.model.project import Project
from berthplanner.model.register import name_key
from berthplanner.ui.editors.grid.notations import Notation, Number, Text, TimeOfDay, one_of
from berthplanner.ui.editors.sheets.naming import all_place_names, berth_names, cargo_types, vessel_types
from berthplanner.ui.editors.typed_times import editable_time, read_duration

_METRES = Number("m")


def _joined(items: Iterable[str]) -> str:
    items = list(items)
    return "; ".join(items) + ";" if any("," in item for item in items) else ", ".join(items)


def _items(text: str) -> list[str]:
    """Parted by commas or, where a name has a comma, by semicolons."""
    return [item.strip() for item in text.split(";" if ";" in text else ",") if item.strip()]


class CargoTypes(Text):
    def __init__(self) -> None:
        super().__init__("chemicals, crude", cargo_types)

    def text(self, value: Any, project: Project) -> str:
        return _joined(value)

    def read(self, text: str, project: Project, previous: Any) -> Any:
        return tuple(dict.fromkeys(_items(text)))


class VesselTypes(CargoTypes):
    def options(self, project: Project) -> list[str]:
        return sorted((vessel_types(project) | cargo_types(project)) - {""})


class Names(CargoTypes):
    def options(self, project: Project) -> list[str]:
        return []


class PlaceNames(CargoTypes):
    def options(self, project: Project) -> list[str]:
        return list(project.terminal.place_names)

    def read(self, text: str, project: Project, previous: Any) -> Any:
        return tuple(
            dict.fromkeys(one_of(item, self.options(project), "quay or berth") for item in _items(text))
        )


class TimesOfDay(Notation):
    sample = "08:00, 14:00"

    def text(self, value: Any, project: Project) -> str:
        return _joined(TimeOfDay().text(each, project) for each in value)

    def read(self, text: str, project: Project, previous: Any) -> Any:
        return tuple(sorted({TimeOfDay().read(item, project, None) for item in _items(text)}))


class AllowedPlaces(Text):
    """As in `North @ 200, East`. A place that stays listed keeps its handling time and costs."""

    def __init__(self) -> None:
        super().__init__("North Quay @ 1000, East", lambda project: project.terminal.place_names)

    def text(self, value: Any, project: Project) -> str:
        return _joined(
            terms.place
            + ("" if terms.preferred_m is None else f" @ {_METRES.text(terms.preferred_m, project)}")
            for terms in value
        )

    def read(self, text: str, project: Project, previous: Any) -> Any:
        kept, names, listed = {terms.place: terms for terms in previous}, all_place_names(project), []
        for item in _items(text):
            name, _, metre = item.rpartition("@") if "@" in item and item not in names else (item, "", "")
            name = one_of(name.strip(), names, "quay or berth")
            preferred = _METRES.read(metre.strip(), project, None) if metre.strip() else None
            listed.append(replace(kept.get(name, PlaceTerms(name)), preferred_m=preferred))
        return tuple(listed)


class HandlingByCranes(Notation):
    sample = "2: 10 h, 3: 7 h 30 min"

    def text(self, value: Any, project: Project) -> str:
        return _joined(f"{each.cranes}: {duration_text(each.minutes)}" for each in value)

    def read(self, text: str, project: Project, previous: Any) -> Any:
        minutes = {}
        for item in _items(text):
            if not (found := re.fullmatch(r"(\d{1,6})\s*[:=](.+)", item)):
                raise InputError(
                    f"“{item[:40]}” is not a crane count and a time. Type them as {self.sample}."
                )
            minutes[int(found[1])] = read_duration(found[2])
        return tuple(HandlingTime(*pair) for pair in sorted(minutes.items()))


class BerthUses(Text):
    """The berths of a layout rule. One that stays listed keeps its conditions."""

    def __init__(self) -> None:
        super().__init__("Jetty 1 (if ≥ 200 m), Jetty 2, Jetty 3", berth_names)

    def text(self, value: Any, project: Project) -> str:
        return _joined(use.berth for use in value)

    def shown(self, value: Any, project: Project) -> str:
        return _joined(
            use.berth + (f" (if {words})" if (words := conditions(use)) else "") for use in value
        ).rstrip(";")

    def read(self, text: str, project: Project, previous: Any) -> Any:
        kept = {use.berth: use for use in previous}
        names = (one_of(item, berth_names(project), "berth") for item in _items(text))
        return tuple(kept.get(name, BerthUse(name)) for name in names)


def conditions(use: BerthUse) -> str:
    parts = (
        f"≥ {use.min_length_m:g} m" if use.min_length_m else "",
        " or ".join(use.cargo_types),
        "a named call" if use.calls else "",
    )
    return " and ".join(filter(None, parts))


class NamedCalls(Text):
    """Calls by vessel name, with the ETA where a vessel calls more than once. Her bare name means them all."""

    def __init__(self) -> None:
        super().__init__("Aurora Star, Boreas Bay", lambda project: _titles(project).values())

    def text(self, value: Any, project: Project) -> str:
        titles = _titles(project)
        return _joined(titles[call] for call in value)

    def read(self, text: str, project: Project, previous: Any) -> Any:
        titles = _titles(project)
        known = dict.fromkeys([*(call.name for call in project.calls), *titles.values()])
        meant = {one_of(item, known, "call") for item in _items(text)}
        return tuple(call.id for call in project.calls if call.name in meant or titles[call.id] in meant)


class OneCall(Text):
    """A call by her vessel's name or IMO number; with her voyage or ETA, where that vessel calls more than once."""

    def __init__(self) -> None:
        super().__init__("Northern Aurora Bay")
        self._known: tuple[object, dict[str, str], dict[str, list[Call]]] = (None, {}, {})

    def _names(self, project: Project) -> tuple[dict[str, str], dict[str, list[Call]]]:
        """Each call's title, and the calls that each way of writing can mean."""
        if self._known[0] is not project.calls:
            titles, meant = _titles(project), defaultdict(list)
            for call in project.calls:
                forms = (titles[call.id], call.name, f"{call.name} {call.voyage}", call.imo)
                for key in {name_key(form) for form in forms if form}:
                    meant[key].append(call)
            self._known = project.calls, titles, dict(meant)
        return self._known[1:]

    def options(self, project: Project) -> list[str]:
        return sorted(self._names(project)[0].values())

    def text(self, value: Any, project: Project) -> str:
        return self._names(project)[0].get(value, "")

    def read(self, text: str, project: Project, previous: Any) -> Any:
        titles, meant = self._names(project)
        calls = meant.get(name_key(text), [])
        calls = [call for call in calls if not call.cancelled and call.actuals.sailed is None] or calls
        if not calls:
            raise InputError(f"There is no call “{text[:40]}”. Check the spelling, or add her call first.")
        if len(calls) > 1:
            listed = " or ".join(f"“{titles[call.id]}”" for call in calls[:3])
            raise InputError(f"{calls[0].name} calls {len(calls)} times. Add her voyage, or type {listed}.")
        return calls[0].id


def _titles(project: Project) -> dict[str, str]:
    times = Counter(call.name for call in project.calls)

    def title(call: Call) -> str:
        return (
            f"{call.name} ({editable_time(project.terminal.clock, call.eta)})"
            if times[call.name] > 1
            else call.name
        )

    return {call.id: title(call) for call in project.calls}
