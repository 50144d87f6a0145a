"""Tang, Ji, Fang and Yu (2022): large neighbourhood search on a discretised quay."""
