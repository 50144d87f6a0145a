from dataclasses import dataclass

from berthplanner.model.limits import Money

# In a new project, one more crane is put on a vessel if it saves her so many hours.
CRANE_WORTH_HOURS = 6


@dataclass(frozen=True, slots=True)
class CostRates:
    """The terminal's rates, for every call that does not name its own."""

    waiting_per_hour: Money = 500.0
    stay_per_hour: Money = 100.0
    delay_per_hour: Money = 1000.0
    overrun_per_hour: Money = 0.0
    deviation_per_m: Money = 2.0
    place: Money = 0.0
    crane: Money = 0.0  # for each crane of her largest group
    other_berth: Money = 3000.0  # for not lying at her listed berth; on a quay, for each berth's length away


@dataclass(frozen=True, slots=True)
class CostOverrides:
    """Rates for one call, or one call at one place. None keeps the wider rate; 0 makes the term free."""

    waiting_per_hour: Money | None = None
    stay_per_hour: Money | None = None
    delay_per_hour: Money | None = None
    overrun_per_hour: Money | None = None
    deviation_per_m: Money | None = None
    place: Money | None = None
    crane: Money | None = None
    other_berth: Money | None = None

    def applied_to(self, rates: CostRates) -> CostRates:
        if self == NO_OVERRIDES:
            return rates
        pairs = ((getattr(self, name), getattr(rates, name)) for name in CostRates.__slots__)
        return CostRates(*(wider if own is None else own for own, wider in pairs))


NO_OVERRIDES = CostOverrides()
