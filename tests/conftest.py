import os
import tempfile

from platformdirs import user_cache_path

from berthplanner.ui.home import settle_in

# Set before Qt starts and the kernels are imported. Tests keep out of the user's settings and recent files.
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if "WINDIR" in os.environ:  # there the offscreen platform does not find the system's fonts
    os.environ.setdefault("QT_QPA_FONTDIR", os.path.join(os.environ["WINDIR"], "Fonts"))
os.environ.setdefault("BERTHPLANNER_BOUNDS_CHECKS", "1")
os.environ.setdefault("BERTHPLANNER_CACHE", str(user_cache_path("berthplanner", appauthor=False)))
_home = tempfile.TemporaryDirectory(prefix="berthplanner-tests-", ignore_cleanup_errors=True)
os.environ["BERTHPLANNER_HOME"] = _home.name
settle_in()
