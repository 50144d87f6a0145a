"""Berth and quay crane planning. These names, and the command line, are the public interface."""

from berthplanner.files.project_file import load_project, save_project
from berthplanner.model.errors import InputError
from berthplanner.rules.checker import check
from berthplanner.solve.optimising import optimise
from berthplanner.version import __version__

__all__ = ["InputError", "__version__", "check", "load_project", "optimise", "save_project"]
