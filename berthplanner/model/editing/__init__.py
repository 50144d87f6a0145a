"""Edits of a project that leave no dangling reference. Scenarios put aside have their own data, and keep it."""
