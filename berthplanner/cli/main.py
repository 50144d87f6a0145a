"""Reads the arguments and hands over to a command. Each command's module has `register(commands)`."""

import argparse
import os
import sys
import traceback
from collections.abc import Sequence

from berthplanner.cli import (
    check,
    compare,
    compile_kernels,
    export,
    export_model,
    generate,
    import_files,
    look_back,
    movements,
    new,
    now,
    open_window,
    publish,
    solve,
    solvers,
)
from berthplanner.cli.console import complain, guarded_streams
from berthplanner.cli.exit_status import INTERRUPTED, UNUSABLE
from berthplanner.libraries import missing_library
from berthplanner.model.errors import InputError
from berthplanner.model.words import one_line
from berthplanner.version import __version__

COMMANDS = (
    open_window,
    new,
    import_files,
    now,
    solve,
    check,
    export,
    publish,
    look_back,
    movements,
    export_model,
    compare,
    generate,
    solvers,
    compile_kernels,
)


def main(arguments: Sequence[str] | None = None) -> int:
    with guarded_streams():
        return _run(list(sys.argv[1:] if arguments is None else arguments))


def _run(words: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="berthplanner",
        description="Plans berths and quay cranes. With no command, or with a file alone, it opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"Berth Planner {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for command in COMMANDS:
        command.register(commands)
    if not words or (words[0] not in commands.choices and _looks_like_a_file(words[0])):
        words.insert(0, "open")
    request = parser.parse_args(words)
    try:
        return request.run(request)
    except InputError as error:
        complain(str(error))
    except MemoryError:
        complain("Out of memory. Try the auto solver, or a coarser grid.")
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:
        if sys.flags.dev_mode:
            raise
        complain(missing_library(error) or _unexpected(error))
    return UNUSABLE


def _unexpected(error: Exception) -> str:
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return (
        f"An unexpected error stopped the command: {type(error).__name__} in "
        f"{os.path.basename(frame.filename)}, line {frame.lineno} ({one_line(str(error))[:200]}). "
        "Please report it, with the file that you used."
    )


def _looks_like_a_file(word: str) -> bool:
    return not word.startswith("-") and ("." in word or os.sep in word or os.path.isfile(word))
