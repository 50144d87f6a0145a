from berthplanner.model.project import Project
from berthplanner.model.validation import require_sound
from berthplanner.placing.refitting import refit_corrected_calls
from berthplanner.ui.document import Document


def store_typed(document: Document, label: str, project: Project) -> None:
    """One undo step for what was typed and for the visits that follow it. Raises InputError."""
    if project.calls is not document.project.calls and project.plan.visits:
        require_sound(project)  # the rules can only be asked about a sound project
        project = refit_corrected_calls(document.project, project)
    document.edit(label, project)
