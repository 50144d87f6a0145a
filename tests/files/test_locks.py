import json
import os
import socket
import subprocess
import sys
import time
from datetime import datetime

import pytest

from berthplanner.files.locks import ProjectLock, holder_of, lock_path

SINCE = datetime(2021, 3, 1, 6, 10).timestamp()


@pytest.fixture
def week(tmp_path):
    return tmp_path / "week.berth"


def mark(week, **fields):
    holder = {"since": SINCE, "user": "mkim", "computer": "PLANNING-2", "process": 1, "token": "a"}
    lock_path(week).write_text(json.dumps(holder | fields))


def age(week, minutes):
    os.utime(lock_path(week), (time.time() - 60 * minutes,) * 2)


def test_another_computers_mark_names_its_holder_until_it_expires(week):
    mark(week)
    age(week, 29)
    lock = ProjectLock(week)
    assert str(lock.claim()) == "mkim on PLANNING-2, since Mon 1 Mar, 06:10"
    age(week, 31)
    assert lock.claim() is None and holder_of(week).process == os.getpid()


def test_renewing_keeps_a_mark_alive_and_its_time_of_opening(week):
    lock = ProjectLock(week)
    lock.claim()
    holder = holder_of(week)
    age(week, 29)
    assert lock.renew() is None and holder_of(week) == holder
    assert time.time() - lock_path(week).stat().st_mtime < 600


def test_the_mark_of_a_process_that_has_ended_here_counts_for_nothing(week):
    with subprocess.Popen([sys.executable, "-S", "-c", "input()"], stdin=subprocess.PIPE) as process:
        mark(week, computer=socket.gethostname(), process=process.pid)
        assert holder_of(week)
        process.communicate(b"\n")
    assert holder_of(week) is None


def test_whoever_has_lost_it_leaves_the_new_mark_alone(week):
    first, second = ProjectLock(week), ProjectLock(week)
    first.claim()
    second.take_over()
    assert first.renew() == holder_of(week) and second.renew() is None
    first.release()
    assert holder_of(week)
    second.release()
    assert first.renew() is None and not lock_path(week).exists()


@pytest.mark.parametrize(
    "text", ["", "412\nberthplanner\nPC\n", "[]", '{"since": 1e99}', '{"since": 1, "user": 2}']
)
def test_a_mark_that_cannot_be_read_holds_for_somebody_unknown(week, text):
    lock_path(week).write_text(text)
    assert str(holder_of(week)).startswith("another Berth Planner, since")
