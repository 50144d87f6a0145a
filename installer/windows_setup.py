"""The Windows installer of the one-folder application. Linux's NSIS can make it too."""

import subprocess
from pathlib import Path

SCRIPT = Path(__file__).parent / "windows" / "berthplanner.nsi"


def build_setup(application: Path, version: str, *settings: str) -> Path:
    """`settings` are further NSIS commands."""
    setup = application.parent / f"berthplanner-{version}-setup.exe"
    icon = application.parent.parent / "build" / "berthplanner" / "berthplanner.ico"  # the programs' own
    values = {"VERSION": version, "APPLICATION": application, "ICON": icon, "OUT": setup}
    options = [*(f"-D{name}={value}" for name, value in values.items()), *(f"-X{each}" for each in settings)]
    subprocess.run(["makensis", "-V2", *options, SCRIPT], check=True)
    return setup
