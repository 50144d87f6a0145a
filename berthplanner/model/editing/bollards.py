from berthplanner.model.errors import InputError
from berthplanner.model.places import Bollard

MOST_IN_A_ROW = 2000


def bollard_row(
    from_m: float,
    to_m: float,
    every_m: float,
    first_number: int = 1,
    prefix: str = "",
    counts_down: bool = False,
) -> tuple[Bollard, ...]:
    """Evenly spaced. With `counts_down`, the first number is at the far end."""
    if to_m < from_m:
        raise InputError("The row ends before it begins. Correct one of its two ends.")
    count = int((to_m - from_m) / every_m + 1e-9) + 1
    if count > MOST_IN_A_ROW:
        raise InputError(f"That makes {count:,} bollards. Space them wider, for {MOST_IN_A_ROW:,} at most.")
    numbers = range(first_number, first_number + count)[:: -1 if counts_down else 1]
    return tuple(
        Bollard(f"{prefix}{number}", round(from_m + n * every_m, 6)) for n, number in enumerate(numbers)
    )
