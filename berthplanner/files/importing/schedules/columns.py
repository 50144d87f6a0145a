"""Gives each column of a schedule its role: the strongest claims win, and dates find their times."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from itertools import compress

from berthplanner.files.importing.cells.contents import Contents, Kind
from berthplanner.files.importing.cells.labels import labelled_size, labelled_time
from berthplanner.files.importing.cells.written_times import DateOrder, parse_stamp
from berthplanner.files.importing.cells.zones import LOCAL, stated_zone
from berthplanner.files.importing.formats.sheets import Row, spread
from berthplanner.files.importing.schedules.headings import ABOUT_WHEN, WHEN, Claim, best_claim, sense_of
from berthplanner.files.importing.schedules.movements.columns import with_movement_roles
from berthplanner.files.importing.schedules.roles import (
    ARRIVAL_ROLES,
    DEPARTURE_ROLES,
    DRAFT_ROLES,
    MOVE_PARTS,
    NAME_ROLES,
    SHARED_ROLES,
    TIME_ROLES,
    Role,
)
from berthplanner.files.importing.schedules.statuses import status_of

_ACTUAL_OF = {Role.ETA: Role.ATA, Role.ETB: Role.ATB, Role.ETD: Role.ATD, Role.UNBERTHING: Role.ATD}
_LEAST_STRENGTH = 1.0


def guess_roles(header: tuple[str, ...], rows: list[Row], lists_movements: bool = False) -> tuple[Role, ...]:
    """`lists_movements` if titles say that some of the rows are departures or shifts."""
    return _Guess(header, rows).roles(lists_movements)


def column_contents(header: Sequence[str], rows: list[Row]) -> list[Contents]:
    """Under the heading of a time or a size, labels beside the values are left off."""
    sample = [row for row in spread(rows, 2000) if sum(map(bool, row.cells)) > 1]
    found = []
    for at, heading in enumerate(header):
        texts = spread([text for row in sample if (text := row.cell(at))], 80)
        ideas = sense_of(heading).ideas
        if ideas & {"length", "beam", "draft"}:
            texts = [labelled_size(text).value for text in texts]
        elif ideas & (ABOUT_WHEN | {"completion"}) and ("berth" not in ideas or ideas & WHEN):
            texts = [labelled_time(text).value for text in texts]
        found.append(Contents(texts))
    return found


def heading_roles(headings: Sequence[str], rows: Iterable[Sequence[str]] = ()) -> tuple[Role, ...]:
    """For pasted cells, whose rows may be few or none."""
    return guess_roles(tuple(headings), [Row(at, list(cells)) for at, cells in enumerate(rows, 1)])


class _Guess:
    def __init__(self, header: tuple[str, ...], rows: list[Row]) -> None:
        self._header, self._rows = header, spread(rows, 200)
        self._contents = contents = column_contents(header, rows)
        self._senses = [sense_of(heading) for heading in header]
        claims = enumerate(map(best_claim, header, contents))
        self._claims = {at: claim for at, claim in claims if claim and claim.strength >= _LEAST_STRENGTH}
        self._roles = [Role.IGNORED] * len(header)

    def roles(self, lists_movements: bool) -> tuple[Role, ...]:
        self._settle_tenses()
        by_role: defaultdict[Role, list[int]] = defaultdict(list)
        for at in sorted(self._claims, key=lambda at: (self._has_local_twin(at), -self._claims[at].strength)):
            by_role[self._claims[at].role].append(at)
        for role, columns in by_role.items():
            for at in self._winners(role, columns):
                self._roles[at] = role
        self._use_plain_dates()
        self._use_start_and_end()
        self._add_neighbouring_clocks()
        self._prefer_timestamps()
        self._use_plain_clock()
        self._use_single_letters()
        self._drop_the_doubtful()
        self._roles = with_movement_roles(
            self._header, self._roles, self._contents, self._rows, lists_movements
        )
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

    def _has_local_twin(self, at: int) -> bool:
        claim = self._claims[at]
        twins = (
            other
            for other, each in self._claims.items()
            if each.role is claim.role and each.strength >= claim.strength - 3
        )
        return self._is_zoned(at) and not all(map(self._is_zoned, twins))

    def _is_zoned(self, at: int) -> bool:
        """Beside local times, a column in UTC says them again."""
        return stated_zone(self._header[at]) not in (None, LOCAL)

    def _lacks_arrival(self) -> bool:
        return not any(role in self._roles for role in (*ARRIVAL_ROLES, Role.MOVEMENT))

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
                return [date, *self._second(date, columns)]
            # The time of the same event, which may stand in any column.
            event = self._senses[date].ideas - WHEN - {"estimated"}
            own = [at for at in clocks if self._senses[at].ideas - WHEN - {"estimated"} <= event]
            own.sort(key=lambda at: (self._is_zoned(at) != self._is_zoned(date), abs(at - date - 0.5)))
            return [date, *(own[:1] or self._second(date, columns))]
        if role is Role.NAME:
            is_name = (self._claims[at].strength >= 8 for at in columns)
            return [best, *self._second(best, list(compress(columns, is_name)))]
        if role in SHARED_ROLES:
            peers = [at for at in columns if self._claims[at].strength >= self._claims[best].strength - 1]
            distinct = {self._header[at]: at for at in reversed(peers)}
            return list(distinct.values())
        return [best]

    def _second(self, best: int, columns: list[int]) -> list[int]:
        """The next best column, if it fills that one's gaps, as an ETA does those of a revised ETA."""
        gaps = [row for row in self._rows if not row.cell(best)]
        kind = Kind.WORDS if self._claims[best].role is Role.NAME else Kind.DATE
        for at in columns:
            is_alike = self._contents[at].holds(kind) and self._claims[at].strength >= 7
            is_alike = (
                is_alike
                and self._contents[at].share(Kind.CLOCK) < 0.5
                and self._header[at] != self._header[best]
            )
            if at != best and is_alike and any(row.cell(at) for row in gaps):
                return [at]
        return []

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
        elif len(plain_dates) == 1 and self._lacks_arrival():
            self._roles[plain_dates[0]] = Role.ETA
        elif plain_dates and self._lacks_arrival():
            stamped = [at for at in plain_dates if self._contents[at].holds(Kind.DATE_AND_TIME)]
            if len(stamped) == 1:
                self._roles[stamped[0]] = Role.ETA

    def _use_start_and_end(self) -> None:
        """Where nothing else is her arrival, "From" and "To" are her time at the berth."""
        if not self._lacks_arrival():
            return
        for idea, role in (("start", Role.ETB), ("end", Role.ETD)):
            for at, sense in enumerate(self._senses):
                is_plain = sense.ideas - WHEN - {"estimated"} == {idea} and not sense.strange_words
                if is_plain and role not in self._roles and self._contents[at].holds(Kind.DATE):
                    self._roles[at] = role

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

    def _prefer_timestamps(self) -> None:
        """A bare date gives way to a column that has the same days with their times."""
        free = [
            at
            for at, contents in enumerate(self._contents)
            if self._roles[at] is Role.IGNORED
            and contents.holds(Kind.DATE_AND_TIME)
            and not self._senses[at].ideas & {"other", "updated", "issued", "cutoff", "roads", "work"}
            and len(set(contents.texts)) * 2 > len(contents.texts)
        ]
        ending = [at for at in free if self._senses[at].ideas & {"end", "out", "departure", "unberthing"}]
        for at, role in enumerate(self._roles):
            is_bare = role in TIME_ROLES and self._roles.count(role) == 1
            if (
                is_bare
                and self._contents[at].holds(Kind.DATE)
                and not self._contents[at].share(Kind.DATE_AND_TIME)
            ):
                for other in (each for each in free if (each in ending) == (role in DEPARTURE_ROLES)):
                    claim = self._claims.get(other)
                    is_rival = self._roles[other] is Role.IGNORED and (claim is None or claim.role is role)
                    if is_rival and self._has_same_days(at, other):
                        self._roles[at], self._roles[other] = Role.IGNORED, role
                        if ending and not any(each in self._roles for each in DEPARTURE_ROLES):
                            self._roles[ending[0]] = Role.ETD
                        break

    def _has_same_days(self, one: int, other: int) -> bool:
        def days(text: str) -> set[date | None]:
            stamp = parse_stamp(text)
            return {stamp.day(order) for order in DateOrder} - {None} if stamp else set()

        rows = [row for row in self._rows if row.cell(one)]
        return sum(bool(days(row.cell(one)) & days(row.cell(other))) for row in rows) >= 0.9 * len(rows)

    def _use_plain_clock(self) -> None:
        """In a day's list, "Time" is all that a row has, and the title gives the day."""
        clocks = [
            at
            for at, sense in enumerate(self._senses)
            if self._is_plain_time(at) and sense.ideas & (WHEN | {"estimated"}) and self._is_clock(at)
        ]
        if clocks and not any(role in self._roles for role in TIME_ROLES):
            self._roles[clocks[0]] = Role.ETA

    def _holds_sizes(self, at: int) -> bool:
        """With or without a label, as in `10,80 EK`."""
        return Contents(labelled_size(text).value for text in self._contents[at].texts).allows(
            Kind.NUMBER | Kind.NUMBERS
        )

    def _use_single_letters(self) -> None:
        """As in a ship's particulars: L or LOA, then B, then D or T. Beside T, D is the depth of her hull."""
        letters = [
            heading.lower().partition(" ")[0].partition("(")[0].strip(".")
            if self._roles[at] is Role.IGNORED and self._holds_sizes(at)
            else ""
            for at, heading in enumerate(self._header)
        ]
        for at, letter in enumerate(letters[:-1]):
            if letter == "l" and letters[at + 1] in ("b", "w") and Role.LENGTH not in self._roles:
                self._roles[at] = Role.LENGTH
        if Role.LENGTH not in self._roles:
            return
        first = self._roles.index(Role.LENGTH) + 1
        after = letters[first : first + 3]
        for role, taken, marks in ((Role.BEAM, (Role.BEAM,), "b w bm"), (Role.DRAFT, DRAFT_ROLES, "t dr d")):
            mark = next((each for each in marks.split() if each in after), None)
            is_discharge = mark == "d" and "l" in letters[first : first + 4]
            if mark and not is_discharge and not any(each in self._roles for each in taken):
                self._roles[first + after.index(mark)] = role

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

    def _find_name_by_contents(self) -> None:
        """Under a heading in another language: the one column of words that mostly differ from row to row."""
        if any(role in self._roles for role in NAME_ROLES) or self._lacks_arrival():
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
