"""The Debian package of the one-folder application."""

import shutil
import subprocess
import tempfile
from pathlib import Path

INSTALLER = Path(__file__).parent
ICONS = INSTALLER.parent / "resources" / "icons"
_SHARED_FILES = {
    "applications/berthplanner.desktop": INSTALLER / "linux" / "berthplanner.desktop",
    "mime/packages/berthplanner.xml": INSTALLER / "linux" / "berthplanner.xml",
    "icons/hicolor/256x256/apps/berthplanner.png": ICONS / "berthplanner.png",
    "icons/hicolor/scalable/apps/berthplanner.svg": ICONS / "berthplanner.svg",
}


def build_package(application: Path, version: str) -> Path:
    architecture = _output("dpkg", "--print-architecture")
    package = application.parent / f"berthplanner_{version}_{architecture}.deb"
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch, "debian", "berthplanner")  # where dpkg-shlibdeps expects it
        _lay_out(application, tree)
        control = (INSTALLER / "linux" / "control").read_text(encoding="utf-8")
        control = control.format(
            version=version,
            architecture=architecture,
            size=_output("du", "-sk", tree).split()[0],
            depends=", ".join(_system_packages(tree)),
        )
        (tree / "DEBIAN" / "control").write_text(control, encoding="utf-8")
        subprocess.run(["chmod", "-R", "u+w,go-w,a+rX", tree], check=True)
        subprocess.run(
            ["dpkg-deb", "--root-owner-group", "-Zzstd", "-z12", "--build", tree, package], check=True
        )
    return package


def _lay_out(application: Path, tree: Path) -> None:
    shutil.copytree(application, tree / "opt" / "berthplanner", symlinks=True)
    notices = {"doc/berthplanner/copyright": application / "_internal" / "THIRD-PARTY-NOTICES.txt"}
    for place, source in (_SHARED_FILES | notices).items():
        target = tree / "usr" / "share" / place
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
    (tree / "usr" / "bin").mkdir()
    (tree / "usr" / "bin" / "berthplanner").symlink_to("/opt/berthplanner/berthplanner")
    (tree / "DEBIAN").mkdir()


def _system_packages(tree: Path) -> list[str]:
    """Those that Qt is known to need, and whatever else the binaries link to, with its least version."""
    lines = (INSTALLER / "qt-libraries.txt").read_text(encoding="utf-8").splitlines()
    packages = {line.split()[0]: line.split()[0] for line in lines if line and not line.startswith("#")}
    binaries = [file for file in tree.rglob("*.so*") if not file.is_symlink() and file.is_file()]
    own_folders = sorted({f"-l{file.parent}" for file in binaries})
    (tree.parent / "control").touch()
    linked = _output(
        *("dpkg-shlibdeps", "-O", "--warnings=0", "--ignore-missing-info", *own_folders),
        *(tree / "opt" / "berthplanner" / "berthplanner", *binaries),
        folder=tree.parent.parent,
    )
    packages |= {each.split()[0]: each for each in linked.removeprefix("shlibs:Depends=").split(", ")}
    return sorted(packages.values())


def _output(*command: str | Path, folder: Path | None = None) -> str:
    return subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True, check=True).stdout.strip()
