"""The search's settings: one set for every problem, chosen on all benchmark families together."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Moves:
    """Copied into the workspace's `tuning` record."""

    # Ruin.
    most_ruined: int = 8
    earlier_chance: float = 0.65  # of also, or only, clearing where the seed would rather be
    both_chance: float = 0.5  # of then clearing around her as well
    spatial_chance: float = 0.6  # of minding distance along the quay, besides time
    # Recreate: the order is otherwise random.
    by_start_chance: float = 0.25
    by_size_chance: float = 0.1
    by_arrival_chance: float = 0.1
    seed_first_chance: float = 0.5
    holes_chance: float = 0.85  # of trying only starts near the holes that the ruin made
    tie_chance: float = 0.4  # of letting an equally cheap placement replace the one found
    pessimism: float = 0.4  # at most this share of what a vessel might still save is written off in advance
    # Whims.
    forced_chance: float = 0.15  # a crane count
    edge_chance: float = 0.2  # a gap's edge
    aside_chance: float = 0.12  # next to a vessel still to come
    anywhere_chance: float = 0.02
    skip_chance: float = 0.1  # a lane
    blink_chance: float = 0.01  # of overlooking a placement


@dataclass(frozen=True)
class Passes:
    """Heats are multiples of what a job pays on average for not being alone."""

    first_pass_per_job: float = 40  # iterations
    pass_growth: float = 4
    longest_pass_share: float = 0.2  # of the whole run
    longest_sweep_share: float = 0.4  # the same, for a plan that is cut into blocks
    last_pass_share: float = 0.9  # of what is left
    closing_share: float = 0.08  # of the run, which is left to windows
    per_job_to_melt: float = 600  # a shorter pass could not cool a molten plan, and is kept cooler
    descent_heat: float = 0.1
    least_hot: float = 1.5
    most_hot: float = 4.0
    cold: float = 0.3
    cooling_share: float = 0.9  # of a cycle; the rest quenches
    quench: float = 0.04
    least_unit_hours: float = 0.15  # of a job's time costs
    most_in_one_block: int = 260  # jobs
    block: int = 80
    window_share: float = 0.25  # of the pass before
    least_window: int = 5
    most_window: int = 24
    window_per_job: float = 250
    least_window_heat: float = 0.7


MOVES = Moves()
SCHEDULE = Passes()
