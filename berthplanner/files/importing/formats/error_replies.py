"""A service's reply that holds an error in place of the table that was asked for."""

import html
import json
import re
from collections.abc import Iterator
from typing import Any

from berthplanner.model.errors import InputError

_LONGEST_REPLY = 8000
_ERROR_KEY = re.compile(r"errors?|fault|exception|error_?(code|message|description|codetext)", re.IGNORECASE)
_STATUS_KEYS = ("status", "statuscode", "code")
_IN_TEXT = re.compile(
    r"<(?:\w+:)?(?:error|faultstring|exceptiontext)\b[^<>]*>\s*([^<]+)<|<title>\s*((?:[45]\d\d|error)\b[^<]*)<"
    r"|\A(?:[^\n]*\n)?\s*((?:error ?:|no predictions data|no data was found)[^\n]*)\s*\Z",
    re.IGNORECASE,
)


def refuse_error_reply(name: str, text: str) -> None:
    if len(text) <= _LONGEST_REPLY and (words := " ".join(_error_in(text).split())):
        raise InputError(f"{name} is a service's error reply, not a table: “{words[:300]}” Fetch it again.")


def _error_in(text: str) -> str:
    try:
        content = json.loads(text)
        return " ".join(_json_error(content)).encode(errors="replace").decode()
    except (ValueError, RecursionError):
        found = _IN_TEXT.search(text)
        return html.unescape(next(filter(None, found.groups()))) if found else ""


def _json_error(content: Any) -> Iterator[str]:
    if not isinstance(content, dict):
        return
    errors = [
        value for key, value in content.items() if _ERROR_KEY.fullmatch(key) and value not in ("0", "00")
    ]
    others = [value for key, value in content.items() if not _ERROR_KEY.fullmatch(key)]
    statuses = (str(value) for key, value in content.items() if key.lower() in _STATUS_KEYS)
    has_failed = any(errors) or any(
        re.fullmatch(r"[45]\d\d|error|fail(ed|ure)?", each.lower()) for each in statuses
    )
    if has_failed and not any(isinstance(each, dict | list) and each for each in others):
        yield from _texts([*errors, *others])


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _texts(each)
    elif value and value is not True:
        yield str(value)
