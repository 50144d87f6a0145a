import random
from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF, Qt

from berthplanner.ui.chart.interaction.readings import reading_at
from tests.random_projects import random_project

Key, Modifier = Qt.Key, Qt.KeyboardModifier
KEYS = (
    Key.Key_Up,
    Key.Key_Down,
    Key.Key_Left,
    Key.Key_Right,
    Key.Key_Plus,
    Key.Key_Minus,
    Key.Key_S,
    Key.Key_B,
)


@pytest.mark.parametrize("seed", range(6))
def test_whatever_is_done_by_hand_can_be_undone(planner, seed):
    """pytest-qt also fails it on any exception in an event handler."""
    draw, harbour = random.Random(seed), random_project(seed)
    planner.chart.set_options(replace(planner.chart.options, time_down=seed % 2 == 1, crane_rows=True))
    planner.desk.docks["birds_eye"].setVisible(seed % 3 == 0)
    planner.open(harbour)

    def anywhere():
        return QPointF(
            draw.uniform(0, planner.chart.width() - 1), draw.uniform(0, planner.chart.height() - 1)
        )

    planner.drop([call.id for call in harbour.calls], planner.chart.frame.plot.center())
    for _ in range(8):
        frame, keys = (
            planner.chart.frame,
            draw.choice((Modifier.NoModifier, Modifier.ShiftModifier, Modifier.AltModifier)),
        )
        t0, t1, s0, s1 = frame.box(draw.choice(frame.scene.visits))
        planner.drag(frame.point(draw.choice(((t0 + t1) / 2, t1 - 2)), (s0 + s1) / 2), anywhere(), keys)
        planner.document.select(call.id for call in draw.sample(harbour.calls, draw.randint(1, 2)))
        planner.key(draw.choice(KEYS))
        reading_at(planner.chart.frame, anywhere(), with_windows=True)
    assert planner.document.project != harbour
    planner.document.undo_stack.setIndex(0)
    assert planner.document.project == harbour
