"""Each start is a real process, on a tiny package of kernels."""

import os
import subprocess
import sys
import time

import pytest

from berthplanner.solve.compiled import kernel_cache

SHARED = """
from berthplanner.solve.compiled.kernels import kernel

@kernel
def factor():
    return 2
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
        "tiny/__init__": "",
        "tiny/warm_up": WARM_UP,
    }.items():
        (tmp_path / "family" / f"{name}.py").write_text(text)
    monkeypatch.setenv("BERTHPLANNER_CACHE", str(tmp_path / "cache"))
    monkeypatch.syspath_prepend(tmp_path)
    yield tmp_path
    sys.modules.pop("family", None)


def starts(folder, count=1):
    command = [sys.executable, "-c", START]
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
    (family / "family" / "shared.py").write_text(SHARED.replace("2", "3"))
    assert kernel_cache.writable_folder("family.tiny", False) != first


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
