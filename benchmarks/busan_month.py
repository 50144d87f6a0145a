"""The project that the replanning targets speak of: a month's calls at Busan, on one 1,150 m quay."""

import contextlib
import io
import tempfile
from pathlib import Path

from berthplanner.cli.main import main
from berthplanner.files.project_file import load_project
from berthplanner.model.project import Project


def busan_month(shared: Path) -> Project:
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        path = str(Path(folder, "busan.berth"))
        main(["new", path, "--quay", "1150", "--cranes", "12", "--timezone", "Asia/Seoul"])
        main(
            [
                "import",
                "calls",
                str(shared / "real" / "calls" / "busan_hpnt_ko.csv"),
                "--into",
                path,
                "--now",
                "keep",
            ]
        )
        return load_project(path)
