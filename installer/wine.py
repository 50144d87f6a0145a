"""Builds, installs and tries the Windows program under Wine, on Debian. docs/installing.md says more."""

import argparse
import os
import runpy
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from windows_setup import build_setup
from wine_prefix import ROOT, TOOLS, Prefix

STEPS = ("build", "install", "smoke", "test", "uninstall")
PATIENCE_S = 3 * 3600
VERSION = runpy.run_path(str(ROOT / "berthplanner" / "version.py"))["__version__"]


class Trial:
    def __init__(self, prefix: Prefix, pytest_arguments: list[str]) -> None:
        self.prefix, self.pytest_arguments = prefix, pytest_arguments
        self.source = prefix.drive / "source"
        self.installed = prefix.drive / "Programs" / "Berth Planner"

    def copy_source(self) -> None:
        """What git tracks or would add, so that the checkout can change meanwhile. Earlier builds stay."""
        self.source.mkdir(exist_ok=True)
        for old in self.source.iterdir():
            if old.name not in ("build", "dist"):
                shutil.rmtree(old) if old.is_dir() else old.unlink()
        listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
        for name in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0"):
            if (ROOT / name).is_file():
                (self.source / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(ROOT / name, self.source / name)
        (self.prefix.packages / "berthplanner.pth").write_text("C:\\source\n", encoding="utf-8")

    def build(self) -> None:
        self._python("installer/build.py", "--folder-only")
        # This Wine runs no 32-bit program, and strong compression would take longer than all the rest.
        settings = ("Target amd64-unicode", "SetCompressor /FINAL zlib")
        print(build_setup(self.source / "dist" / "berthplanner", VERSION, *settings))

    def install(self) -> None:
        # NSIS wants the folder last and without quotes, so its words are passed one by one.
        setup = self.source / "dist" / f"berthplanner-{VERSION}-setup.exe"
        self._run(setup, "/S", *f"/D={self._on_windows(self.installed)}".split())

    def smoke(self) -> None:
        self._python("installer/smoke_test.py", self._on_windows(self.installed / "berthplanner.exe"))

    def test(self) -> None:
        self._python("-m", "berthplanner", "compile", BERTHPLANNER_BOUNDS_CHECKS="1")
        # The tests draw offscreen, with the fonts in Windows' folder, which Wine leaves empty.
        for font in Path("/usr/share/fonts/truetype/dejavu").glob("DejaVuSans*.ttf"):
            shutil.copy(font, self.prefix.drive / "windows" / "Fonts")
        self._python("-m", "pytest", "--quiet", *self.pytest_arguments)

    def uninstall(self) -> None:
        # With _?= it works in place and can be waited for, but cannot remove itself.
        self._run(self.installed / "uninstall.exe", "/S", *f"_?={self._on_windows(self.installed)}".split())
        (self.installed / "uninstall.exe").unlink(missing_ok=True)
        fonts = self.prefix.drive.glob("users/*/AppData/Local/Microsoft/Windows/Fonts/*")
        if left := [*self.installed.glob("*"), *fonts]:
            sys.exit(f"FAILED: {left[0]} was left behind")

    def _on_windows(self, path: Path) -> str:
        return "\\".join(("C:", *path.relative_to(self.prefix.drive).parts))

    def _python(self, *arguments: str, **environment: str) -> None:
        self._run(self.prefix.python / "python.exe", "-u", *arguments, **environment)

    def _run(self, *command: str | Path, **environment: str) -> None:
        """Through pipes, as Windows' Python cannot use a Linux file as its standard stream."""
        relay = subprocess.Popen(["cat"], stdin=subprocess.PIPE)
        try:
            status = subprocess.run(
                [self.prefix.loader, *command],
                cwd=self.source,
                env=self.prefix.environment() | environment,
                input=b"",
                stdout=relay.stdin,
                stderr=subprocess.STDOUT,
                timeout=PATIENCE_S,
            ).returncode
        finally:
            time.sleep(0.5)
            relay.kill()  # Wine's own services hold the pipe open
            relay.wait()
        if status:
            sys.exit(f"FAILED with status {status}: {' '.join(map(str, command))}")


@contextmanager
def _display() -> Iterator[None]:
    """The present one, or else an unseen one."""
    if os.environ.get("DISPLAY"):
        yield
        return
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        assert server.stdout
        os.environ["DISPLAY"] = f":{server.stdout.readline().strip()}"
        try:
            yield
        finally:
            server.terminate()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("steps", nargs="*", metavar="STEP", help=f"of {', '.join(STEPS)}; all by default")
    parser.add_argument("--folder", type=Path, default=ROOT / "build" / "wine", help="where all is kept")
    parser.add_argument("--pytest", nargs=argparse.REMAINDER, default=[], help="the rest goes to pytest")
    request = parser.parse_args()
    if unknown := set(request.steps) - set(STEPS):
        parser.error(f"there is no step {unknown.pop()}")
    if missing := [package for tool, package in TOOLS.items() if not shutil.which(tool)]:
        sys.exit(f"Install these first: {' '.join(missing)}")
    request.folder.mkdir(parents=True, exist_ok=True)
    prefix = Prefix(request.folder.resolve())
    trial = Trial(prefix, request.pytest)
    with _display():
        try:
            prefix.set_up()
            trial.copy_source()
            for step in request.steps or STEPS:
                began = time.monotonic()
                getattr(trial, step)()
                print(f"done: {step} ({time.monotonic() - began:.0f} s)", flush=True)
        finally:
            prefix.stop()


if __name__ == "__main__":
    main()
