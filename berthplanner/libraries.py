"""Says which of the system's libraries is missing, where Python or Qt only say that something did not load."""

import re
import subprocess
from pathlib import Path

_ON_WINDOWS = re.compile(r"DLL load failed|\.dll\b|WinError 126", re.IGNORECASE)
_ON_LINUX = re.compile(r"(\S+\.so[.\d]*): cannot open shared object file")


def missing_library(error: BaseException | None) -> str | None:
    """Advice, if that is what this error or one of its causes comes to."""
    while error:
        if isinstance(error, ImportError | OSError):
            if found := _ON_LINUX.search(str(error)):
                return advice_for([found[1]])
            if _ON_WINDOWS.search(str(error)):
                return (
                    f"A library could not be loaded ({str(error).splitlines()[0][:200]}). Install Microsoft's "
                    "Visual C++ Redistributable (x64), or else install Berth Planner again."
                )
        error = error.__cause__ or error.__context__
    return None


def libraries_lacking(binary: Path) -> list[str]:
    """Those that it links to and Linux cannot find."""
    try:
        listing = subprocess.run(["ldd", binary], capture_output=True, text=True, check=False).stdout
    except OSError:
        return []
    return sorted(set(re.findall(r"(\S+) => not found", listing)))


def advice_for(names: list[str]) -> str:
    return f"This system lacks {', '.join(names)}. Install Qt's system libraries, as the README says."
