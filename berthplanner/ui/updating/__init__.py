"""The daily loop in the window: noticing a new schedule, its review, and a now that follows the clock."""
