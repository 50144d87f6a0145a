"""Instances drawn by the papers' recipes."""

from berthplanner.files.instances.converting import project_from_instance
from berthplanner.files.instances.recipes.families import generate


def drawn(family, vessels, seed=0, **recipe):
    return project_from_instance(generate(family, vessels, seed, recipe))
