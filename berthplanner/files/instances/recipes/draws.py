"""Random draws that give the same instance for a seed in every version of Python."""

import math
import random
from collections.abc import Sequence
from typing import TypeVar

Item = TypeVar("Item")


class Draws:
    """Python keeps only `random()` the same between versions, so all draws are made from it."""

    def __init__(self, seed: str) -> None:
        self._share = random.Random(seed).random

    def uniform(self, low: int, high: int) -> int:
        """The papers' U[low, high], ends included."""
        return low + int(self._share() * (high - low + 1))

    def exponential(self, mean: float) -> float:
        return -mean * math.log(1 - self._share())

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        return sorted(items, key=lambda _: self._share())

    def arrivals(self, count: int, first: int, last: int) -> list[int]:
        return sorted(self.uniform(first, last) for _ in range(count))

    def poisson_arrivals(self, count: int, mean_gap: float) -> list[int]:
        times = [0.0]
        while len(times) < count:
            times.append(times[-1] + self.exponential(mean_gap))
        return [round(each) for each in times]

    def mix(self, count: int, shares: Sequence[tuple[Item, float]]) -> list[Item]:
        """In random order, and as near to the shares as whole numbers allow."""
        items: list[Item] = []
        reached = 0.0
        for item, share in shares:
            reached += share
            items += [item] * (math.floor(reached * count + 0.5) - len(items))
        return self.shuffled(items)
