"""What has happened, and planning on from there."""

from berthplanner.solve.replanning.opening import problem_for

__all__ = ["problem_for"]
