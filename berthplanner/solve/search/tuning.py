"""The search's settings: one set for every problem, chosen on all benchmark families together."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Moves:
    """Copied into the workspace's `tuning` record."""

    # Ruin.
    costly_seed_chance: float = 0.6
    most_ruined: int = 8
    earlier_chance: float = 0.65  # of also, or only, clearing where the seed would rather be
    both_chance: float = 0.5  # of then clearing around her as well
    spatial_chance: float = 0.6  # of minding distance along the quay, besides time
    other_lane_chance: float = 0.8
    blur: float = 0.5  # usual stays of noise in the distance
    # Recreate: the order is otherwise random.
    by_start_chance: float = 0.25
    by_size_chance: float = 0.1
    by_arrival_chance: float = 0.1
    seed_first_chance: float = 0.5
    holes_chance: float = 0.85  # of trying only starts near the holes that the ruin made
    tie_chance: float = 0.4  # of letting an equally cheap placement replace the one found
    pessimism: float = 0.4  # at most this share of what a vessel might still save is written off in advance
    reserve_chance: float = 0.6  # of keeping cranes for the vessels still to come, where groups vary
    # Insertion noise.
    forced_chance: float = 0.15  # a crane count
    edge_chance: float = 0.2  # a gap's edge
    aside_chance: float = 0.12  # next to a vessel still to come
    old_spot_chance: float = 0.2  # of that being where the other lay, not where she would like to
    anywhere_chance: float = 0.02
    skip_chance: float = 0.1  # a lane
    blink_chance: float = 0.01  # of overlooking a placement
    last_noise_chance: float = 0.2  # for the last vessel too, where cranes have reach or outages
    # Ripple.
    ripple_chance: float = 0.06
    loose_ripple_chance: float = 0.3  # for a seed with no preferred position: such vessels slide at no cost
    ripple_reach: float = 4.0  # usual stays by which the seed may move
    swap_chance: float = 0.6
    most_followers: int = 30
    slide: float = 2.0  # usual vessel lengths by which a follower may slide
    free_chance: float = 0.5  # of a near follower being placed afresh


@dataclass(frozen=True)
class Passes:
    """Heats are multiples of what a job pays on average for not being alone."""

    first_pass_per_job: float = 40  # iterations
    pass_growth: float = 5
    longest_pass_share: float = 0.27  # of the whole run
    longest_sweep_share: float = 0.4  # the same, for a plan that is cut into blocks
    last_pass_share: float = 0.8  # of what is left; a pass takes that much where another would not fit
    closing_share: float = 0.15  # of the run, which is left to windows
    per_job_to_melt: float = 600  # a shorter pass could not cool a molten plan, and is kept cooler
    descent_heat: float = 0.1
    least_hot: float = 1.4
    most_hot: float = 4.5
    cold: float = 0.3
    cooling_share: float = 0.9  # of a cycle; the rest quenches
    quench: float = 0.04
    least_unit_hours: float = 0.15  # of a job's time costs
    most_in_one_block: int = 260  # jobs
    block: int = 80
    window_share: float = 0.35  # of the pass before
    least_window: int = 5
    most_window: int = 24
    window_per_job: float = 250
    least_window_heat: float = 0.7


@dataclass(frozen=True)
class Lead:
    """The relaxation's part. Shares are of the run, on one thread, and heats are as in `Passes`."""

    pricing_share: float = 0.15
    least_telling_bound: float = (
        0.65  # of the cost; a relaxation that is further off says little of the order
    )
    blur: float = 0.15  # usual stays of noise in the order
    construction_share: float = 0.02
    most_constructions: int = 300
    cooling_share: float = 0.25
    hot: float = 1.0
    cold: float = 0.03
    # Where each lane is one berth.
    queue_pricing_share: float = 0.22
    sequencing_share: float = 0.38  # at most, for one cooling
    moves_per_pair: int = 400  # of jobs, in one cooling
    sequence_heats: tuple[float, float] = (0.04, 0.14)
    sequence_cold: float = 0.003


LEAD = Lead()
MOVES = Moves()
SCHEDULE = Passes()
