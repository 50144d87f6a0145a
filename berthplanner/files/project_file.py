import os
from pathlib import Path

from berthplanner.files.disk import read_json, write_atomically
from berthplanner.files.instances import is_instance, project_from_instance
from berthplanner.files.project_format import project_from_json, project_text
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.validation import require_sound


def load_project(path: str | os.PathLike[str]) -> Project:
    """Read a project, or a benchmark instance as a project."""
    content = read_json(Path(path))
    try:
        return project_from_instance(content) if is_instance(content) else project_from_json(content)
    except InputError as error:
        raise InputError(f"{Path(path).name}: {error}") from None


def save_project(project: Project, path: str | os.PathLike[str]) -> None:
    require_sound(project)
    write_atomically(Path(path), project_text(project).encode())
