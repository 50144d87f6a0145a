"""Gives each column of a schedule its role: the strongest claims win, and dates find their times."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from berthplanner.files.importing.cells.contents import Contents, Kind
from berthplanner.files.importing.formats.sheets import Row, spread
from berthplanner.files.importing.schedules.headings import WHEN, Claim, best_claim, direction_of, sense_of
from berthplanner.files.importing.schedules.roles import (
    ARRIVAL_ROLES,
    MOVE_PARTS,
    NAME_ROLES,
    SHARED_ROLES,
    TIME_ROLES,
    Role,
)
from berthplanner.files.importing.schedules.statuses import status_of

_ACTUAL_OF = {Role.ETA: Role.ATA, Role.ETB: Role.ATB, Role.ETD: Role.ATD, Role.UNBERTHING: Role.ATD}
_LEAST_STRENGTH = 1.0


def guess_roles(header: tuple[str, ...], rows: list[Row]) -> tuple[Role, ...]:
    sample = [row for row in spread(rows, 2000) if sum(map(bool, row.cells)) > 1]
    filled = ([text for row in sample if (text := row.cell(at))] for at in range(len(header)))
    return _Guess(header, [Contents(spread(texts, 80)) for texts in filled]).roles()


def heading_roles(headings: Sequence[str], rows: Iterable[Sequence[str]] = ()) -> tuple[Role, ...]:
    """For pasted cells, whose rows may be few or none."""
    return guess_roles(tuple(headings), [Row(at, list(cells)) for at, cells in enumerate(rows, 1)])


class _Guess:
    def __init__(self, header: tuple[str, ...], contents: list[Contents]) -> None:
        self._header, self._contents = header, contents
        self._senses = [sense_of(heading) for heading in header]
        claims = enumerate(map(best_claim, header, contents))
        self._claims = {at: claim for at, claim in claims if claim and claim.strength >= _LEAST_STRENGTH}
        self._roles = [Role.IGNORED] * len(header)

    def roles(self) -> tuple[Role, ...]:
        self._settle_tenses()
        by_role: defaultdict[Role, list[int]] = defaultdict(list)
        for at in sorted(self._claims, key=lambda at: -self._claims[at].strength):
            by_role[self._claims[at].role].append(at)
        for role, columns in by_role.items():
            for at in self._winners(role, columns):
                self._roles[at] = role
        self._use_plain_dates()
        self._use_start_and_end()
        self._add_neighbouring_clocks()
        self._drop_the_doubtful()
        self._find_direction()
        self._find_name_by_contents()
        self._find_status_by_contents()
        return tuple(self._roles)

    def _settle_tenses(self) -> None:
        """Beside an expected arrival, a plain "Arrival" is the actual one."""
        expected = {
            claim.role: claim.strength
            for at, claim in sorted(self._claims.items(), key=lambda each: each[1].strength)
            if claim.tense == "estimated" and self._contents[at].holds(Kind.DATE)
        }
        for at, claim in self._claims.items():
            is_second = claim.role in expected and not claim.tense and not self._is_clock(at)
            is_second = is_second and "in" not in self._senses[at].ideas  # an "entry date" may be a clerk's
            is_actual = claim.tense == "actual" or (
                is_second and expected[claim.role] >= 7 and claim.strength >= 10
            )
            if is_actual and claim.role in _ACTUAL_OF:
                self._claims[at] = Claim(_ACTUAL_OF[claim.role], claim.strength - is_second, "actual")

    def _is_clock(self, at: int) -> bool:
        contents = self._contents[at]
        if not contents.texts:
            return self._senses[at].ideas & WHEN == {"time"} and self._senses[at - 1].ideas & WHEN == {"date"}
        return contents.holds(Kind.CLOCK) and contents.share(Kind.DATE) < (
            0.5 if "time" in self._senses[at].ideas else 0.2
        )

    def _winners(self, role: Role, columns: list[int]) -> list[int]:
        best = columns[0]
        if role in TIME_ROLES:
            date = next((at for at in columns if not self._is_clock(at)), None)
            clocks = [at for at in columns if self._is_clock(at)]
            if date is None or (
                clocks and self._contents[clocks[0]].texts and not self._contents[date].texts
            ):
                return clocks[:1]
            if self._contents[date].holds(Kind.DATE_AND_TIME):
                return [date]
            # The time of the same event, which may stand in any column.
            event = self._senses[date].ideas - WHEN - {"estimated"}
            own = [at for at in clocks if self._senses[at].ideas - WHEN - {"estimated"} <= event]
            return [date, *sorted(own, key=lambda at: abs(at - date - 0.5))[:1]]
        if role in SHARED_ROLES:
            peers = [at for at in columns if self._claims[at].strength >= self._claims[best].strength - 1]
            distinct = {self._header[at]: at for at in reversed(peers)}
            return list(distinct.values())
        return [best]

    def _is_plain_time(self, at: int) -> bool:
        sense = self._senses[at]
        is_free = self._roles[at] is Role.IGNORED
        return is_free and sense.ideas <= WHEN | {"estimated", "place", "berth"} and not sense.strange_words

    def _use_plain_dates(self) -> None:
        """A column headed just "Date" gives the day of bare times, or is the arrival if nothing else is."""
        plain_dates = [
            at
            for at, contents in enumerate(self._contents)
            if self._is_plain_time(at)
            and self._senses[at].ideas & (WHEN | {"estimated"})
            and contents.holds(Kind.DATE)
        ]
        timed = [at for at, role in enumerate(self._roles) if role in TIME_ROLES]
        dated_roles = {self._roles[at] for at in timed if not self._is_clock(at)}
        bare = [at for at in timed if self._roles[at] not in dated_roles]
        if bare and len(plain_dates) > 1:
            for at in bare:
                if (
                    beside := next((each for each in (at - 1, at + 1) if each in plain_dates), None)
                ) is not None:
                    self._roles[beside] = self._roles[at]
                    plain_dates.remove(beside)
        elif bare and plain_dates:
            self._roles[plain_dates[0]] = Role.DAY
        elif len(plain_dates) == 1 and not any(role in self._roles for role in ARRIVAL_ROLES):
            self._roles[plain_dates[0]] = Role.ETA

    def _use_start_and_end(self) -> None:
        """Where nothing else is her arrival, "From" and "To" are her time at the berth."""
        if any(role in self._roles for role in ARRIVAL_ROLES):
            return
        if self._direction_column() is not None:
            self._use_time_of_movement()
            return
        for idea, role in (("start", Role.ETB), ("end", Role.ETD)):
            for at, sense in enumerate(self._senses):
                is_plain = sense.ideas - WHEN - {"estimated"} == {idea} and not sense.strange_words
                if is_plain and role not in self._roles and self._contents[at].holds(Kind.DATE):
                    self._roles[at] = role

    def _use_time_of_movement(self) -> None:
        """In a list of movements, "Start" and "End" are those of the pilotage, and "ATA/ATD" is either."""
        for at, sense in enumerate(self._senses):
            said = sense.ideas - WHEN - {"estimated", "actual"}
            if said in ({"start"}, {"arrival", "departure"}) and self._contents[at].holds(Kind.DATE):
                self._roles[at] = Role.ETA
                return

    def _add_neighbouring_clocks(self) -> None:
        """A column headed just "Time" belongs to the date before it, or failing that to the one after."""
        for step in (1, -1):
            for at, role in enumerate(self._roles):
                beside = at + step
                is_alone = (
                    role in TIME_ROLES and self._roles.count(role) == 1 and 0 <= beside < len(self._roles)
                )
                if is_alone and not self._is_clock(at) and not self._contents[at].holds(Kind.DATE_AND_TIME):
                    is_named = "time" in self._senses[beside].ideas or (
                        not self._header[beside] and step == 1
                    )
                    if is_named and self._is_plain_time(beside) and self._is_clock(beside):
                        self._roles[beside] = role

    def _drop_the_doubtful(self) -> None:
        """Alone, "Shift" may be a watch, "Carga" tonnes and "Export" anything. After "Lat", "Long" is no length."""
        for at in range(1, len(self._header)):
            if self._roles[at] is Role.LENGTH and self._header[at - 1].lower().strip(".") in (
                "lat",
                "latitude",
            ):
                self._roles[at] = Role.IGNORED
        parts = [at for at, role in enumerate(self._roles) if role in MOVE_PARTS]
        if len({self._roles[at] for at in parts}) == 1:
            for at in parts:
                if self._roles[at] is Role.RESTOWS or self._senses[at].ideas & {"cargo", "in", "out"}:
                    self._roles[at] = Role.IGNORED

    def _find_direction(self) -> None:
        """A list of movements has one time, and a column that says which way she goes then."""
        has_one_time = len({role for role in self._roles if role in TIME_ROLES} - {Role.CUT_OFF}) == 1
        if has_one_time and (at := self._direction_column()) is not None:
            self._roles[at] = Role.DIRECTION

    def _direction_column(self) -> int | None:
        for at, contents in enumerate(self._contents):
            if self._roles[at] in (Role.IGNORED, Role.VESSEL_TYPE) and len(set(contents.texts)) < 8:
                ways = [direction_of(text) for text in contents.texts]
                if {Role.ETA, Role.ETD} <= set(ways) and ways.count(None) * 2 < len(ways):
                    return at
        return None

    def _find_name_by_contents(self) -> None:
        """Under a heading in another language: the one column of words that mostly differ from row to row."""
        if any(role in self._roles for role in NAME_ROLES) or not any(
            role in self._roles for role in ARRIVAL_ROLES
        ):
            return
        wordy = [
            at
            for at, contents in enumerate(self._contents)
            if not self._senses[at].ideas
            and contents.share(Kind.WORDS) > 0.9
            and len(set(contents.texts)) > 0.6 * len(contents.texts)
            and sum(any(map(str.isdigit, text)) for text in contents.texts) < 0.3 * len(contents.texts)
        ]
        if len(wordy) == 1:
            self._roles[wordy[0]] = Role.NAME

    def _find_status_by_contents(self) -> None:
        """A column such as "Section" or "Grouping", whose few values say how far she has come."""
        for at, contents in enumerate(self._contents):
            is_free = self._roles[at] is Role.IGNORED and not self._senses[at].ideas - {"type"}
            if is_free and len(set(contents.texts)) < 8:
                said = [status for text in contents.texts if (status := status_of(text))]
                if len(set(said)) > 1 and len(said) > 0.8 * len(contents.texts):
                    self._roles[at] = Role.STATUS
