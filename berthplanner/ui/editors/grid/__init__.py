"""One table and one form for every kind of record."""
