"""The trade's words, gathered from resources/words, which has a file for each language.

In each table of a file, a key lists the ideas that its words carry. Words are written without spaces, so
`cutoff` also matches "Cut-off" and "cut off". Case and accents do not count. A word that ends in `*` is a stem.
Compounds such as "Ankunftszeit" need only their parts, unless the file says `compounds = false`.
"""

import tomllib

from berthplanner.files.resources import resource_path

LANGUAGES = {
    path.stem: tomllib.loads(path.read_text(encoding="utf-8"))
    for path in sorted(resource_path("words").glob("*.toml"), key=lambda path: (path.stem != "en", path.stem))
}


def _words(table: str, only_compounding: bool = False) -> dict[str, str]:
    found: dict[str, str] = {}
    for language in LANGUAGES.values():
        if language.get("compounds", True) or not only_compounding:
            for ideas, words in language.get(table, {}).items():
                found[ideas] = f"{found.get(ideas, '')} {words}".lstrip()
    return found


SCHEDULE_WORDS = _words("schedules")
COMPOUNDING_WORDS = _words("schedules", only_compounding=True)
TIDE_WORDS = _words("tides")
STATUS_WORDS = _words("statuses")
MOVEMENT_WORDS = _words("movements")
CONNECTION_WORDS = _words("connections")
UNIT_WORDS = _words("units")
CANCELLED_WORDS = _words("stems")["cancelled"]
PORT_SIDE_WORDS, STARBOARD_WORDS = _words("sides")["port"], _words("sides")["starboard"]
# In the order of the English file, which has them all.
MONTH_NAMES = tuple(_words("months").values())
WEEKDAY_NAMES = tuple(_words("weekdays").values())
