"""Jiao, Zheng, Liu and Xu (2018): three heuristics for varying cranes and a tidal channel."""
