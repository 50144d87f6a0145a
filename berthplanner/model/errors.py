class InputError(ValueError):
    """Input or a request that cannot be used. The message names the place, the cause and the fix."""
