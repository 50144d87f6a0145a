import pytest
from PySide6.QtWidgets import QMainWindow

from berthplanner.ui.desk import Desk
from berthplanner.ui.document import Document


@pytest.fixture
def desk(qtbot):
    """A bare window, for testing one part with `install(desk)`."""
    window = QMainWindow()
    window.resize(1366, 768)
    qtbot.addWidget(window)
    desk = Desk(window, Document(parent=window))
    yield desk
    assert desk.tasks.shut_down(10_000)
