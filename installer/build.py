"""Builds the one-folder application in dist/, and from it this platform's installer."""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from debian_package import build_package
from windows_setup import build_setup

from berthplanner.version import __version__

INSTALLER = Path(__file__).resolve().parent
BUILD = INSTALLER.parent / "build"
DIST = INSTALLER.parent / "dist"
APPLICATION = DIST / "berthplanner"
_TOOLS = {
    "linux": (("dpkg-deb", "dpkg-shlibdeps"), "On Debian or Ubuntu, install dpkg-dev."),
    "win32": (("makensis",), "Install NSIS."),
    "darwin": (("hdiutil",), "It comes with macOS."),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folder-only", action="store_true", help="make no installer")
    request = parser.parse_args()
    if sys.platform == "win32":  # NSIS does not put itself on the path
        os.environ["PATH"] += os.pathsep + os.path.expandvars(r"%ProgramFiles(x86)%\NSIS")
    tools, advice = _TOOLS[sys.platform]
    if not request.folder_only and (missing := [tool for tool in tools if not shutil.which(tool)]):
        sys.exit(f"The installer needs {missing[0]}. {advice} Or add --folder-only.")

    freeze()
    size = sum(file.lstat().st_size for file in APPLICATION.rglob("*") if not file.is_dir())
    print(f"{APPLICATION}: {size / 1e6:.0f} MB")
    if not request.folder_only:
        pack = {"linux": build_package, "win32": build_setup, "darwin": build_disk_image}[sys.platform]
        installer = pack(APPLICATION, __version__)
        print(f"{installer}: {installer.stat().st_size / 1e6:.0f} MB")


def freeze() -> None:
    subprocess.run([sys.executable, INSTALLER / "precompile.py"], check=True)
    options = ["--noconfirm", "--log-level", "WARN", "--distpath", str(DIST), "--workpath", str(BUILD)]
    subprocess.run(
        [sys.executable, "-m", "PyInstaller", *options, INSTALLER / "berthplanner.spec"], check=True
    )


def build_disk_image(application: Path, version: str) -> Path:
    image = application.parent / f"berthplanner-{version}-{platform.machine()}.dmg"
    bundle = application.parent / "Berth Planner.app"
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["ditto", bundle, Path(folder, bundle.name)], check=True)
        Path(folder, "Applications").symlink_to("/Applications")
        options = ["-volname", "Berth Planner", "-srcfolder", folder, "-format", "UDZO", "-ov"]
        subprocess.run(["hdiutil", "create", *options, image], check=True)
    return image


if __name__ == "__main__":
    main()
