"""Sets a terminal up from its own files: berths from a schedule, past calls, and a list of vessels."""
