"""Makes a folder that holds Wine, a Windows Python and the project's packages. Nothing is installed."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHON_VERSION = "3.12"
DEBIAN_SUITE = "trixie"  # the first with Wine 10
_WINE_PACKAGES = (
    *("wine64", "fonts-wine", "libfreetype6", "libfontconfig1", "libxrender1", "libxrandr2"),
    *("libxi6", "libxcursor1", "libxfixes3", "libxcomposite1"),
)
# pip judges a dependency's markers by the system that it runs on, so it would leave these out.
_ONLY_ON_WINDOWS = ("colorama", "pefile", "pywin32-ctypes")
_LINKER, _DUMPER, _ASSEMBLER = (f"x86_64-w64-mingw32-{tool}" for tool in ("ld", "objdump", "as"))
TOOLS = {
    "patchelf": "patchelf",
    "makensis": "nsis",
    _LINKER: "binutils-mingw-w64-x86-64",
    "Xvfb": "xvfb",
    "micromamba": "micromamba",
}


class Prefix:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.unpacked = folder / "wine"
        self.libraries = self.unpacked / "usr/lib/x86_64-linux-gnu"
        self.loader = self.unpacked / "usr/lib/wine/wine64"
        self.server = self.loader.with_name("wineserver")
        self.drive = folder / "prefix/drive_c"
        self.python = self.drive / "python"
        self.packages = self.python / "Lib/site-packages"

    def environment(self) -> dict[str, str]:
        # With TMPDIR set, Wine dies with "free(): invalid pointer".
        kept = {name: value for name, value in os.environ.items() if not name.startswith(("TMP", "PYTHON"))}
        return kept | {
            "LD_LIBRARY_PATH": str(self.libraries),
            "LANG": "C.UTF-8",
            "WINELOADER": str(self.loader),
            "WINESERVER": str(self.server),
            "WINEPREFIX": str(self.drive.parent),
            "WINEDEBUG": "-all",
            "WINEPATH": r"C:\python;C:\python\Library\bin",
            "WINEDLLOVERRIDES": "mscoree,mshtml=;winemenubuilder.exe,winedbg.exe=d;ucrtbase,mscms=n,b",
        }

    def set_up(self) -> None:
        """Does each step once, and the last two again when the dependencies change."""
        wanted = " ".join(_requirements())
        for step in (self._unpack_wine, self._boot, self._install_python):
            self._once(step, "")
        for step in (self._install_packages, self._supply_libraries):
            self._once(step, wanted)

    def stop(self) -> None:
        subprocess.run([self.server, "-k"], env=self.environment(), check=False)

    def _once(self, step: Callable[[], None], inputs: str) -> None:
        stamp = self.folder / f"done{step.__name__}"
        if not stamp.exists() or stamp.read_text(encoding="utf-8") != inputs:
            print(step.__name__.strip("_").replace("_", " "), flush=True)
            step()
            stamp.write_text(inputs, encoding="utf-8")

    def _unpack_wine(self) -> None:
        """From the system's own Debian mirror, with an apt state of its own."""
        apt = self.folder / "apt"
        for name in ("lists/partial", "cache/archives/partial", "parts"):
            (apt / name).mkdir(parents=True, exist_ok=True)
        (apt / "status").touch()
        mirrors = _output("apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian").split()
        if not mirrors:
            sys.exit("apt knows no Debian mirror. On Debian, run `sudo apt-get update` first.")
        keys = "signed-by=/usr/share/keyrings/debian-archive-keyring.gpg"
        (apt / "sources.list").write_text(f"deb [{keys}] {mirrors[0]} {DEBIAN_SUITE} main\n", "utf-8")
        places = {"Etc::sourcelist": "sources.list", "Etc::sourceparts": "parts", "Cache": "cache"}
        places |= {"State::lists": "lists", "State::status": "status"}
        private = ["apt-get", "-qq", *(f"-oDir::{name}={apt / place}" for name, place in places.items())]
        _run(*private, "update")
        _run(*private, "install", "--download-only", "--no-install-recommends", *_WINE_PACKAGES)
        for package in (apt / "cache/archives").glob("*.deb"):
            _run("dpkg", "-x", package, self.unpacked)

        for program in (self.loader, self.loader.with_name("wineserver64")):
            _run("patchelf", "--set-interpreter", self.libraries / "ld-linux-x86-64.so.2", program)
        self.server.unlink(missing_ok=True)
        self.server.symlink_to("wineserver64")
        if not (data := self.unpacked / "usr/share/wine/wine").exists():
            data.symlink_to(".")  # where Debian's Wine looks for its data, once it is moved
        # libwine's own script makes zlib1.dll, which user32 needs.
        _run("dpkg", "-e", next(apt.glob("cache/archives/libwine_*.deb")), apt / "libwine")
        script = (apt / "libwine/postinst").read_text(encoding="utf-8")
        _run("sh", "-c", re.sub(r"(?<![\w!])/usr/", f"{self.unpacked}/usr/", script), "postinst", "configure")

    def _boot(self) -> None:
        subprocess.run([self.loader, "wineboot", "-i"], env=self.environment(), check=True, timeout=900)

    def _install_python(self) -> None:
        create = ("micromamba", "create", "--yes", "--quiet", "--platform", "win-64", "-c", "conda-forge")
        _run(*create, "--prefix", self.python, f"python={PYTHON_VERSION}", "pip", "ucrt")
        _run(*create, "--prefix", self.folder / "icu", "icu")
        for stray in ("lib", "bin"):  # Windows could not tell them from Lib
            shutil.rmtree(self.python / stray, ignore_errors=True)
        shutil.copyfile(self.python / "LICENSE_PYTHON.txt", self.python / "LICENSE.txt")

    def _install_packages(self) -> None:
        shutil.rmtree(self.packages, ignore_errors=True)
        windows = ("--platform", "win_amd64", "--python-version", PYTHON_VERSION, "--only-binary", ":all:")
        quietly = ("--quiet", "--disable-pip-version-check", "--no-compile", "--no-warn-conflicts")
        pip = (sys.executable, "-m", "pip", "install", *windows, *quietly)
        _run(*pip, "--target", self.packages, *_requirements())

    def _supply_libraries(self) -> None:
        """Three that Windows has, and that Wine lacks in part or in whole."""
        self.stop()
        system = self.drive / "windows/system32"
        shutil.copyfile(self.python / "ucrtbase.dll", system / "ucrtbase.dll")  # numpy calls crealf

        # Qt wants Windows' ICU, whose functions have no version in their names.
        for library in self.folder.glob("icu/Library/bin/icu[ud][ct][0-9]*.dll"):
            shutil.copyfile(library, system / library.name)
        version = next(system.glob("icuuc[0-9]*.dll")).stem.removeprefix("icuuc")
        imports = _output(_DUMPER, "-p", self.packages / "PySide6/Qt6Core.dll")
        of_icu = imports.partition("DLL Name: icuuc.dll")[2].partition("DLL Name")[0]
        names = re.findall(r"\b(?:u[a-z]*_|UCNV_)\w+", of_icu)
        self._link(system / "icuuc.dll", [f"{name} = icuuc{version}.{name}_{version}" for name in names])

        # Wine's WcsCreateIccProfile aborts, which leaves Qt without a screen.
        names = ["WcsCreateIccProfile", "GetColorProfileFromHandle", "CloseColorProfile", "OpenColorProfileW"]
        self._link(system / "mscms.dll", [f"{name} = nothing" for name in names])

    def _link(self, library: Path, exports: list[str]) -> None:
        """Its one function, `nothing`, returns 0."""
        source, code, listing = (self.folder / f"{library.stem}.{kind}" for kind in ("s", "o", "def"))
        source.write_text(".text\n.globl nothing\nnothing:\nxor %eax, %eax\nret\n", encoding="utf-8")
        listing.write_text("\n".join([f"LIBRARY {library.name}", "EXPORTS", *exports, ""]), encoding="utf-8")
        _run(_ASSEMBLER, "-o", code, source)
        _run(_LINKER, "--shared", "-e", "0", "-o", library, code, listing)


def _requirements() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    return [*project["dependencies"], *extras["test"], *extras["installer"], *_ONLY_ON_WINDOWS]


def _run(*command: str | Path) -> None:
    subprocess.run(command, check=True)


def _output(*command: str | Path) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
