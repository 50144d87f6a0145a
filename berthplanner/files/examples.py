"""The example projects that ship with the program. Their ports, lines and vessels are invented."""

from dataclasses import dataclass

from berthplanner.files.project_file import load_project
from berthplanner.files.resources import resource_path
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project


@dataclass(frozen=True, slots=True)
class Example:
    name: str
    title: str
    description: str


EXAMPLES = (
    Example(
        "container",
        "Container terminal",
        "Two quays with weekly services, shifts, a shallow end, dredging and a crane under repair.",
    ),
    Example("tidal", "Tidal port", "Deep vessels pass the channel only around high water."),
    Example(
        "hub",
        "Transshipment hub",
        "Quarter-hour steps, berths near the yard blocks, and cranes that move between vessels.",
    ),
    Example("tanks", "Tank terminal", "Jetties that block, face and crowd one another."),
    Example(
        "multipurpose",
        "Multipurpose port",
        "Tugs, pilots and a narrow tidal channel; breaks, fog, shifting, connections and laytime.",
    ),
)


def load_example(name: str) -> Project:
    names = [example.name for example in EXAMPLES]
    if name not in names:
        raise InputError(f"There is no example “{name}”. Choose one of {', '.join(names)}.")
    return load_project(resource_path("examples", f"{name}.berth"))
