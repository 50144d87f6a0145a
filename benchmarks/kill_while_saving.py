"""Kills a process that is saving a project, again and again, and looks at what it leaves."""

import argparse
import multiprocessing
import random
import tempfile
import time
from collections import Counter
from datetime import date
from itertools import cycle
from pathlib import Path

from berthplanner.files.disk import write_atomically
from berthplanner.files.project_file import backup_path, load_project, save_project
from berthplanner.files.project_format import project_text
from berthplanner.model.calls import Call
from berthplanner.model.clock import Clock
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.terminal import one_quay_terminal


def version(name, calls):
    first = Clock().at(date(2026, 3, 2))
    fleet = tuple(Call(f"c{n}", f"{name} {n}", first + 60 * n, notes=name * 300) for n in range(calls))
    return Project(one_quay_terminal(name, 1000, 8), fleet)


def keep_saving(path, texts, started):
    """The writing step of `save_project` alone, so that kills land on the disk work, not on making the text."""
    started.send(True)
    for text in cycle(texts):
        write_atomically(path, text, backup_path(path))


def keep_migrating(path, texts, started):
    """Opens a file of an earlier format, saves it in today's, and puts the earlier one back."""
    save_project(load_project(path), path)
    started.send(True)
    while True:
        write_atomically(path, texts[1], backup_path(path))
        save_project(load_project(path), path)


def kill_repeatedly(folder, kills, calls, seed=0, earlier=None):
    """`earlier` is a project file of an earlier format."""
    draw, tally, path = random.Random(seed), Counter(), folder / "week.berth"
    projects = [load_project(earlier)] * 2 if earlier else [version("new", calls), version("old", calls)]
    new, old = (project_text(each).encode() for each in projects)
    texts = new, old = new, earlier.read_bytes() if earlier else old

    def found(file):
        try:
            load_project(file)
        except InputError:
            return "damaged"
        return {old: "old", new: "new"}.get(file.read_bytes(), "damaged")

    context = multiprocessing.get_context("spawn")
    for _ in range(kills):
        write_atomically(path, old)
        hear, tell = context.Pipe(duplex=False)
        saver = context.Process(target=keep_migrating if earlier else keep_saving, args=(path, texts, tell))
        saver.start()
        tell.close()
        hear.recv()
        time.sleep(draw.uniform(0, 0.05))
        assert saver.is_alive()
        saver.kill()
        saver.join()
        tally[found(path)] += 1
        tally["damaged backup"] += backup_path(path).exists() and found(backup_path(path)) == "damaged"
        drafts = list(folder.glob(".*.tmp"))
        tally["mid-write"] += bool(drafts)
        for draft in drafts:
            draft.unlink()
    return tally


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--calls", type=int, default=500)
    parser.add_argument("--migrating", type=Path, metavar="FILE", help="a project of an earlier format")
    request = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        tally = kill_repeatedly(Path(folder), request.kills, request.calls, earlier=request.migrating)
    columns = ("mid-write", "old", "new", "damaged", "damaged backup")
    print("| kills | with a draft on the disk | old project | new project | damaged | damaged backup |")
    print("|---:" * 6 + "|")
    print("|", " | ".join(map(str, (request.kills, *(tally[column] for column in columns)))), "|")
    return 1 if tally["damaged"] or tally["damaged backup"] else 0


if __name__ == "__main__":
    raise SystemExit(main())
