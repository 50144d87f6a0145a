import ast
import sys
import tomllib
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from installer.notices import dependencies, licence_texts

ROOT = Path(__file__).parents[2]
BROUGHT_BY_OTHERS = {"llvmlite", "pdfminer-six", "pydantic-core", "shiboken6"}
NEEDED_UNIMPORTED = {"tzdata"}


def imported_packages():
    modules = set()
    for source in (ROOT / "berthplanner").rglob("*.py"):
        for node in ast.walk(ast.parse(source.read_bytes())):
            if isinstance(node, ast.Import):
                modules.update(alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                modules.add(node.module.partition(".")[0])
    owners = metadata.packages_distributions()
    return {
        canonicalize_name(owners[name][0]) for name in modules - sys.stdlib_module_names - {"berthplanner"}
    }


def test_what_is_imported_is_declared_and_what_is_declared_is_used():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = {canonicalize_name(Requirement(line).name) for line in project["dependencies"]}
    assert imported_packages() - BROUGHT_BY_OTHERS - NEEDED_UNIMPORTED == declared - NEEDED_UNIMPORTED


def test_the_notices_reach_indirect_dependencies_and_leave_out_extras():
    texts = {canonicalize_name(each.name): licence_texts(each) for each in dependencies()}
    assert "Redistribution and use" in texts["llvmlite"]
    assert "LGPL-3.0" in texts["pyside6-essentials"]
    assert "pytest" not in texts
