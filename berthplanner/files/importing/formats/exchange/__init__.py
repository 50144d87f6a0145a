"""DCSA and Digitraffic messages as records with ordinary headings, one to a call."""
