from dataclasses import dataclass
from enum import Enum, auto

from berthplanner.solve.parameters import parameter


class Paper(Enum):
    CORRECHER_3 = auto()
    CORRECHER_4 = auto()
    CORRECHER_5 = auto()
    CORRECHER_8 = auto()
    JIAO = auto()
    MA = auto()
    TANG = auto()


@dataclass(frozen=True)
class Parameters:
    inequalities: bool = parameter(True, "add chapter 4's valid inequalities, (4.16) to (4.21)")
    only_family: int = parameter(0, "add only this one of their five families; 0 adds all", 0, 5)
    largest_cover: int = parameter(4, "α, the most vessels in a cover", 2, 7)
    horizon: int | None = parameter(
        None, "the steps from the first arrival by which all leave", 1, 10**6, int
    )
    formulation: Paper | None = parameter(None, "whose model to use, if several fit", kind=Paper)


@dataclass(frozen=True)
class CutParameters:
    longest_permuted: int = parameter(4, "MaxSizeSeqForPerm: longer sequences get one cut", 1, 7)
