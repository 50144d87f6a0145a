"""Correcher (2017): priority rules, constructors, genetic algorithms and local searches."""
