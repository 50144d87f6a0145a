"""Writes the project's MILP for another solver to read."""

import threading
from collections.abc import Mapping
from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from berthplanner.files.disk import write_atomically
from berthplanner.ui.desk import Desk

_SUFFIXES = {"LP format (*.lp)": ".lp", "MPS format (*.mps)": ".mps"}


def export_model(desk: Desk, plain: bool = False, parameters: Mapping[str, str] | None = None) -> None:
    name, kind = QFileDialog.getSaveFileName(
        desk.window, "Export the model", "model.lp", ";;".join(_SUFFIXES)
    )
    if not name:
        return
    path, project = Path(name), desk.document.project

    def work(stop: threading.Event, _report: object) -> str:
        from berthplanner.solve.exact.exporting import model_file

        model = model_file(project, path.suffix or _SUFFIXES.get(kind, ""), stop, plain, parameters)
        if model is None:
            return ""
        write_atomically(path, model.content)
        return f"Written to {path}: {model.variables:,} variables, {model.constraints:,} constraints. {model.note}"

    task = desk.tasks.new(work)
    task.succeeded.connect(desk.say)
    task.failed.connect(lambda message: desk.complain("The model was not exported", message))
    desk.say("Building the model…")
    task.start()
