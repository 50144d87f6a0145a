from collections.abc import Collection, Sequence


def print_table(rows: Sequence[Sequence[str]], words: Collection[int]) -> None:
    """The columns with these numbers are set to the left, and the figures in the others to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = ((str.ljust if n in words else str.rjust)(cell, widths[n]) for n, cell in enumerate(row))
        print("  ".join(cells).rstrip())
