"""XML as tables: each run of like elements, with their attributes and children as columns."""

from collections import defaultdict
from typing import Any
from xml.etree import ElementTree

from berthplanner.files.importing.formats.json_records import record_sheets
from berthplanner.files.importing.formats.sheets import Sheet
from berthplanner.model.errors import InputError


def xml_sheets(name: str, text: str) -> tuple[Sheet, ...]:
    if "<!ENTITY" in text:  # entities can expand without limit
        raise InputError(f"{name} is XML that defines entities, which is not read. Save the table as CSV.")
    try:
        content = _content(ElementTree.fromstring(text.strip()))
        return record_sheets(name, content) or record_sheets(name, [content])
    except ElementTree.ParseError as error:
        raise InputError(f"{name} has no table, and is not valid XML ({error}). Fetch it again.") from None
    except RecursionError:
        raise InputError(f"{name} is nested too deeply to be a table. Choose another file.") from None


def _content(element: ElementTree.Element) -> Any:
    text = (element.text or "").strip()
    if not element.attrib and not len(element):
        return text
    children = defaultdict(list)
    for child in element:
        children[child.tag.rpartition("}")[2]].append(_content(child))
    own = {tag: each if len(each) > 1 else each[0] for tag, each in children.items()}
    return element.attrib | own | ({"value": text} if text else {})
