"""Each start is a real process, on a tiny package of kernels."""

import os
import shutil
import subprocess
import sys
import time

import pytest

from berthplanner.solve.compiled import kernel_cache

SHARED = """
from berthplanner.solve.compiled.kernels import kernel
from family.settings import FACTOR

@kernel
def factor():
    return FACTOR
"""
SETTINGS = """
from family.units import ONE

FACTOR = 2 * ONE
UNUSED = 7
"""
TABLES = """
import numpy as np
from berthplanner.solve.compiled import kernels

BOX = np.dtype([("low", np.int64), ("share", np.float64)], align=True)
workspace_at = kernels.workspace_reader("tiny", {"one": BOX, "boxes": BOX, "counts": np.int8}, ["one"])

@kernels.inlined
def zeros(bits):
    return 100 * kernels.leading_zeros(bits) + kernels.trailing_zeros(bits)

@kernels.entry_point
def fill(address):
    work = workspace_at(address)
    work.boxes[1] = work.one
    work.boxes[1].low += zeros(40)
    work.one.low = zeros(0)
    work.counts[2] = 5

def run():
    tables = np.array([(1, 0.5)], BOX), np.zeros(2, BOX), np.zeros(3, np.int8)
    header = np.array([(table.ctypes.data, len(table)) for table in tables], np.int64)
    fill(header.ctypes.data)
    print(kernels._numba.__name__.rpartition(".")[2], *(table.tolist() for table in tables))
"""
WARM_UP = """
from berthplanner.solve.compiled.kernels import entry_point
from family.shared import factor

@entry_point
def scale(number):
    return number * factor()

def warm_up():
    scale(1)
"""
START = """
from berthplanner.solve.compiled import compiling
was_ready = compiling.is_compiled("family.tiny")
compiling.compile_here("family.tiny")
from family.tiny.warm_up import scale
print(was_ready, "compiled" if scale.stats.cache_misses else "loaded", scale(21))
"""


@pytest.fixture
def family(tmp_path, monkeypatch):
    (tmp_path / "family" / "tiny").mkdir(parents=True)
    for name, text in {
        "__init__": "",
        "shared": SHARED,
        "settings": SETTINGS,
        "units": "ONE = 1",
        "tables": TABLES,
        "tiny/__init__": "",
        "tiny/warm_up": WARM_UP,
    }.items():
        (tmp_path / "family" / f"{name}.py").write_text(text)
    monkeypatch.setenv("BERTHPLANNER_CACHE", str(tmp_path / "cache"))
    monkeypatch.syspath_prepend(tmp_path)
    yield tmp_path
    sys.modules.pop("family", None)


def starts(folder, count=1, script=START):
    command = [sys.executable, "-c", script]
    running = [subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) for _ in range(count)]
    return [process.communicate()[0].strip() for process in running]


def test_of_two_starts_at_once_only_one_compiles_and_the_next_finds_it_ready(family):
    assert sorted(each.split()[1] for each in starts(family, 2)) == ["compiled", "loaded"]
    assert starts(family) == ["True loaded 42"]


def test_damaged_files_are_compiled_again(family):
    starts(family)
    for kind in ("nbc", "nbi"):
        (file,) = family.glob(f"cache/*/*/*.{kind}")
        content = file.read_bytes()
        file.write_bytes(content[:200] + bytes(100) + content[300:] if kind == "nbc" else content[:40])
        assert starts(family) == ["False compiled 42"]
    assert kernel_cache.is_ready(file.parent.parent)
    file.unlink()
    assert not kernel_cache.is_ready(file.parent.parent)


def test_an_edit_to_a_shared_kernel_or_bounds_checks_give_another_folder(family):
    first = kernel_cache.writable_folder("family.tiny", False)
    assert kernel_cache.writable_folder("family.tiny", False) == first
    assert kernel_cache.writable_folder("family.tiny", True) != first
    (family / "family" / "shared.py").write_text(SHARED.replace("return", "return 1 +"))
    assert kernel_cache.writable_folder("family.tiny", False) != first


@pytest.mark.parametrize(
    ("module", "old", "new", "matters"),
    [("settings", "2", "3", True), ("units", "1", "5", True), ("settings", "7", "8", False)],
)
def test_the_folder_follows_the_constants_that_a_kernel_imports(family, module, old, new, matters):
    first, file = kernel_cache.writable_folder("family.tiny", False), family / "family" / f"{module}.py"
    file.write_text(file.read_text().replace(old, new))
    assert (kernel_cache.writable_folder("family.tiny", False) != first) == matters


@pytest.mark.parametrize(
    ("before", "interface"),
    [
        ("", "numba_internals"),
        ("import sys; sys.modules['berthplanner.solve.compiled.numba_internals'] = None", "numba_public"),
    ],
)
def test_without_numbas_internals_kernels_give_the_same(family, before, interface):
    tables = "[(6464, 0.5)] [(0, 0.0), (5804, 0.5)] [0, 0, 5]"  # 40 is 101000 in binary
    assert starts(family, script=f"{before}\nfrom family.tables import run; run()") == [
        f"{interface} {tables}"
    ]


def test_shipped_code_is_loaded_from_another_place_and_never_written(family, monkeypatch):
    monkeypatch.delenv("BERTHPLANNER_BOUNDS_CHECKS", raising=False)  # shipped code has none
    starts(family)
    installed = family / "installed"
    shutil.copytree(family / "family", installed / "family")
    shutil.move(next(family.glob("cache/tiny-*")), installed / "family.tiny")
    files = {file: file.stat().st_mtime_ns for file in installed.glob("family.tiny/**/*")}
    script = "from berthplanner.solve.compiled import kernel_cache as k; k.SHIPPED = k.Path.cwd()"
    assert starts(installed, script=f"{script}{START}scale(0.5)") == ["True loaded 42"]
    assert {file: file.stat().st_mtime_ns for file in installed.glob("family.tiny/**/*")} == files
    next(installed.glob("family.tiny/*/*.nbc")).write_bytes(b"damaged")
    assert starts(installed, script=script + START) == ["False compiled 42"]


def test_a_cache_that_cannot_be_written_gives_way_to_a_temporary_one(family):
    (family / "cache").write_text("a file, where a folder is wanted")
    folder = kernel_cache.writable_folder("family.tiny", False)
    assert folder.is_dir()
    assert not folder.is_relative_to(family)


def test_only_our_own_long_unused_folders_are_pruned(tmp_path):
    in_use, old, recent = (f"search-{digit * 16}" for digit in "abc")
    for name, days in {in_use: 40, old: 40, recent: 20, "holiday": 40}.items():
        (tmp_path / name).mkdir()
        kernel_cache.mark_ready(tmp_path / name)
        os.utime(tmp_path / name / "ready", (time.time() - days * 86_400,) * 2)
    kernel_cache.prune(tmp_path / in_use)
    assert {each.name for each in tmp_path.iterdir()} == {in_use, recent, "holiday"}
