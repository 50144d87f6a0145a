"""Compiles numba kernels, and keeps them on disk."""
