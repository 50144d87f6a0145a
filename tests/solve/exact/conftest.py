from contextlib import closing
from dataclasses import replace

import pytest

from berthplanner.solve.exact import milp, sat
from berthplanner.solve.exact.attempts import Method


@pytest.fixture(scope="session")
def methods():
    """Each engine, with and without variables for the steps."""
    with closing(milp.Milp("HiGHS", threads=1, seed=0)) as highs:
        yield {
            "cpsat": sat.method(1, 0),
            "cpsat without steps": Method(sat.Sat(), replace(sat.STYLE, most_step_terms=0)),
            "milp": Method(highs, milp.STYLE),
            "milp-cuts": Method(highs, replace(milp.CUTS_STYLE, most_step_terms=0)),
        }
