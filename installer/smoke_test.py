"""Uses an installed berthplanner as a planner would, with no Python on its path and an empty cache.

It needs only the standard library. On Linux the window needs a display with a window manager, and xdotool.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

PATIENCE_S = 900
SCHEDULE = """Vessel,ETA,Length (m),Moves
Aster,2027-03-01 06:00,260,900
Betony,2027-03-01 07:00,220,600
한라,2027-03-01 09:00,180,400
"""


class Installed:
    def __init__(self, program: Path, folder: Path) -> None:
        self.program, self.folder = program, folder
        self.is_frozen = not (program.resolve().parent.parent / "pyvenv.cfg").exists()
        self.environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "BERTH"))},
            "PATH": os.path.expandvars(r"%SystemRoot%\System32") if sys.platform == "win32" else str(folder),
            "PYTHONTZPATH": "",  # as on a system without time zones
            "BERTHPLANNER_CACHE": str(folder / "cache"),
            "BERTHPLANNER_HOME": str(folder / "home"),
        }

    def run(self, words: str, status: int = 0, **environment: str) -> str:
        done = subprocess.run(
            [self.program, *words.split()],
            cwd=self.folder,
            env=self.environment | environment,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=PATIENCE_S,
        )
        require(
            done.returncode == status, f"`{words}` gave status {done.returncode}:\n{done.stdout}{done.stderr}"
        )
        return done.stdout

    def unplanned_example(self, name: str) -> Path:
        self.run(f"new {name} --example container")
        project = json.loads((self.folder / name).read_text(encoding="utf-8"))
        del project["plan"]
        (self.folder / name).write_text(json.dumps(project), encoding="utf-8")
        return self.folder / name


def require(holds: object, complaint: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {complaint}")


def optimise_an_example(app: Installed) -> None:
    app.unplanned_example("week.berth")
    for solver in ("auto", "cpsat", "milp"):
        app.run(f"solve week.berth --solver {solver} --time-limit 5 --out {solver}.berth")
        app.run(f"check {solver}.berth")


def search_without_compiling(app: Installed) -> None:
    """An installer brings the search compiled. After pip, it is the second start that finds it so."""
    log = app.run("solve week.berth --time-limit 1", NUMBA_DEBUG_CACHE="1")
    require("data loaded" in log and "data saved" not in log, f"numba did not use its cache:\n{log}")
    if app.is_frozen:
        app.run("compile")
        require(not any(app.folder.glob("cache/**/*.nbc")), "it compiled what the installer should bring")


def import_and_prove(app: Installed) -> None:
    """Only an engine that really ran can say optimal."""
    (app.folder / "calls.csv").write_text(SCHEDULE, encoding="utf-8")
    app.run("new day.berth --quay 500 --cranes 5 --timezone Asia/Seoul")
    app.run("import calls calls.csv --into day.berth")
    for solver in ("cpsat", "milp"):
        summary = app.run(f"solve day.berth --solver {solver} --time-limit 120")
        require("Status optimal" in summary, f"{solver} proved nothing:\n{summary}")
    app.run("solve day.berth --solver priority-rules")
    require("한라" in app.run("check day.berth", status=1), "a Korean name did not come through a pipe")


def export(app: Installed) -> None:
    starts = {"pdf": b"%PDF", "png": b"\x89PNG", "svg": b"<?xml", "xlsx": b"PK", "ics": b"BEGIN:VCALENDAR"}
    for suffix, start in starts.items():
        app.run(f"export auto.berth plan.{suffix}")
        content = (app.folder / f"plan.{suffix}").read_bytes()
        require(content.startswith(start) and len(content) > 2000, f"plan.{suffix} is not what its name says")
    require(json.loads(app.run("import calls plan.xlsx --json"))["calls"], "plan.xlsx was not read back")
    app.run("publish auto.berth plan.html")
    require(b'id="chart"' in (app.folder / "plan.html").read_bytes(), "the published page has no chart")


def use_the_window(app: Installed) -> None:
    """Opens an example. With xdotool it also optimises, saves and quits, by the keyboard."""
    project = app.unplanned_example("window.berth")
    windowed = app.program.with_name("berthplanner-window.exe")
    command = [windowed if windowed.exists() else app.program, project]
    window = subprocess.Popen(command, cwd=app.folder, env=app.environment)

    def wait_until(is_so: Callable[[], object], what: str) -> None:
        deadline = time.monotonic() + 120
        while not is_so():
            require(window.poll() is None, f"the window ended with status {window.returncode}")
            require(time.monotonic() < deadline, f"the window did not {what}")
            time.sleep(0.5)

    def xdotool(*words: str) -> str:
        return subprocess.run(["xdotool", *words], capture_output=True, text=True, timeout=60).stdout.strip()

    def title() -> str:
        return xdotool("getactivewindow", "getwindowname")

    try:
        wait_until((app.folder / ".window.berth.lock").exists, "open the project")
        if sys.platform == "linux":
            wait_until(lambda: title().startswith("window"), "come to the front")
            xdotool("key", "F5")
            wait_until(lambda: "*" in title(), "optimise")
            xdotool("key", "ctrl+s")
            wait_until(lambda: "*" not in title(), "save")
            app.run("check window.berth")
            xdotool("key", "ctrl+q")
            require(window.wait(60) == 0, f"the window quit with status {window.returncode}")
        else:
            time.sleep(10)
            require(window.poll() is None, f"the window ended with status {window.returncode}")
    finally:
        window.kill()
        window.wait()
    logged = (app.folder / "home" / "berthplanner.log").read_text(encoding="utf-8")
    require("Unexpected error" not in logged, f"the window logged an error:\n{logged}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the installed berthplanner")
    parser.add_argument("--no-window", action="store_true", help="only the command line")
    request = parser.parse_args()
    require(request.program.is_file(), f"there is no program {request.program}")
    steps = [optimise_an_example, search_without_compiling, import_and_prove, export]
    if not request.no_window:
        can_drive = sys.platform != "linux" or (shutil.which("xdotool") and os.environ.get("DISPLAY"))
        require(can_drive, "the window needs a display and xdotool; or add --no-window")
        steps.append(use_the_window)
    with tempfile.TemporaryDirectory(prefix="berthplanner-smoke-", ignore_cleanup_errors=True) as folder:
        app = Installed(request.program.absolute(), Path(folder))
        for step in steps:
            began = time.monotonic()
            step(app)
            print(f"ok  {step.__name__.replace('_', ' ')} ({time.monotonic() - began:.0f} s)", flush=True)


if __name__ == "__main__":
    main()
