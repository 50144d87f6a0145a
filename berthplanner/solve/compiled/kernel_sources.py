"""The source text that a package's compiled code depends on.

numba builds callees and constants into the code, and misses an edit to one that stands in another file.
"""

import ast
import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

_HOLDS_KERNELS = re.compile(r"(?:from|import) numba|compiled(?:\.| import )kernels|np\.dtype")
_IMPORT = re.compile(r"^ *(from [\w.]+ import (?:\([^)]*\)|.*)|import [\w.].*)", re.MULTILINE)

Name = tuple[str, str]  # a module and a name in it; with no name, the whole module


def kernel_sources(package: str, folder: Path) -> list[str]:
    """Files of kernels, whole, and from other files of the same program the definitions that they import."""
    root = folder.parents[package.count(".")]
    files = [file for file in folder.rglob("*.py") if _HOLDS_KERNELS.search(_text(file))]
    waiting = [(".".join(file.relative_to(root).with_suffix("").parts), "") for file in files]
    found: dict[Name, str] = {}
    while waiting:
        module, name = wanted = waiting.pop()
        is_own = module.partition(".")[0] == package.partition(".")[0]
        if wanted in found or not is_own or not (file := _file_of(module, root)):
            continue
        text, found[wanted] = _text(file), ""
        if not name:
            found[wanted] = text
            waiting += _imports(text).values()
        elif name.islower() and _file_of(f"{module}.{name}", root):
            waiting.append((f"{module}.{name}", ""))
        elif _HOLDS_KERNELS.search(text):
            waiting.append((module, ""))
        elif name in _imports(text):
            waiting.append(_imports(text)[name])
        else:
            for definition in _definitions(text, name):
                found[wanted] += "\n".join(text.split("\n")[definition.lineno - 1 : definition.end_lineno])
                waiting += ((module, used) for used in _names_behind(definition))
    return [found[key] for key in sorted(found) if found[key]]


def _text(file: Path) -> str:
    return file.read_text(encoding="utf-8")


def _file_of(module: str, root: Path) -> Path | None:
    place = root.joinpath(*module.split("."))
    files = (place.with_suffix(".py"), place / "__init__.py")
    return next((file for file in files if file.is_file()), None)


@lru_cache(maxsize=200)
def _imports(text: str) -> dict[str, Name]:
    """By the name that each is known by here."""
    imported = {}
    for line in _IMPORT.findall(text):
        try:
            [statement] = ast.parse(line).body
        except (SyntaxError, ValueError):  # a line of a docstring
            continue
        assert isinstance(statement, ast.Import | ast.ImportFrom)
        for each in statement.names:
            origin = getattr(statement, "module", None)
            imported[each.asname or each.name] = (origin, each.name) if origin else (each.name, "")
    return imported


@lru_cache(maxsize=20)
def _statements(text: str) -> list[ast.stmt]:
    return ast.parse(text).body


def _definitions(text: str, name: str) -> Iterator[ast.stmt]:
    for statement in _statements(text):
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            if statement.name == name:
                yield statement
        elif name in _names(statement, ast.Store):
            yield statement


def _names_behind(definition: ast.stmt) -> set[str]:
    """Of a class or function only the constants: its annotations would lead through the whole model."""
    names = _names(definition, ast.Load)
    return (
        set(filter(str.isupper, names)) if isinstance(definition, ast.FunctionDef | ast.ClassDef) else names
    )


def _names(statement: ast.stmt, use: type) -> set[str]:
    return {
        node.id for node in ast.walk(statement) if isinstance(node, ast.Name) and isinstance(node.ctx, use)
    }
