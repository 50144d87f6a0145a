import subprocess
import sys

import pytest

# In a process of its own, as a deadlock would hang the tests.
DESTROY_WHILE_WORKING = """
import gc, threading, time
from PySide6.QtCore import QEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget
from berthplanner.ui.tasks import Tasks

def work(stop, report):
    begun.set()
    stop.wait()
    time.sleep(0.1)
    print("stopped", flush=True)

application, begun = QApplication([]), threading.Event()
window = QWidget()
task = Tasks(window).new(work)
task.ended.connect(lambda: print("heard"))
task.start()
begun.wait()
{destroy}
print("destroyed", flush=True)
QTest.qWait(20)
"""


@pytest.mark.parametrize(
    "destroy",
    [
        "window.deleteLater(); QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)",
        "window.deleteLater(); QTest.qWait(20)",
        "del window; gc.collect()",
    ],
)
def test_a_window_that_is_destroyed_stops_its_tasks_and_waits_for_them(destroy):
    command = [sys.executable, "-c", DESTROY_WHILE_WORKING.format(destroy=destroy)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=30, check=True)
    assert done.stdout.split() == ["stopped", "destroyed"]
    assert "Traceback" not in done.stderr
