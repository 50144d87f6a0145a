"""The families of constraints from which every formulation is put together."""
