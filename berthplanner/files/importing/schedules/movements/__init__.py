"""Lists in which arrivals, shifts and departures are separate rows."""
