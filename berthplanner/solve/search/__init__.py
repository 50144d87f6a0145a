"""The compiled ruin-and-recreate search."""
