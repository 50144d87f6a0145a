"""Lagrangian relaxations of the time-indexed model: a lower bound, and an order in which to serve a long queue."""
