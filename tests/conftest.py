import os
import tempfile
from pathlib import Path

from platformdirs import user_cache_path

# Set before Qt and the kernels are imported. Tests keep out of the user's settings and recent files.
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("BERTHPLANNER_BOUNDS_CHECKS", "1")
os.environ.setdefault("BERTHPLANNER_CACHE", str(user_cache_path("berthplanner", appauthor=False)))
_home = tempfile.TemporaryDirectory(prefix="berthplanner-tests-")
for _kind in ("CONFIG", "DATA", "STATE"):
    os.environ[f"XDG_{_kind}_HOME"] = str(Path(_home.name, _kind.lower()))
