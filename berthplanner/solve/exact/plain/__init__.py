"""The papers' formulations as they were printed, for an engine alone: no search, no prices, no groups."""
