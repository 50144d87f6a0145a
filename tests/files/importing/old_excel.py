"""Writes the least that is an Excel 97 workbook: BIFF8 records in a compound file."""

import struct
from datetime import datetime, timedelta

SECTOR = 512
FREE, END, TABLE = -1, -2, -3


def record(kind, form="", *values, tail=b""):
    body = struct.pack(f"<{form}", *values) + tail
    return struct.pack("<HH", kind, len(body)) + body


def cell(row, column, value):
    if isinstance(value, str):
        return record(0x204, "HHHHB", row, column, 0, len(value), 1, tail=value.encode("utf-16-le"))
    if isinstance(value, datetime):
        return record(0x203, "HHHd", row, column, 1, (value - datetime(1899, 12, 30)) / timedelta(days=1))
    return record(0x203, "HHHd", row, column, 0, value)


def part(kind, records):
    return record(0x809, "HH12x", 0x600, kind) + b"".join(records) + record(0x0A)


def xls(**rows_by_sheet):
    sheets = [
        part(0x10, (cell(row, *each) for row, cells in enumerate(rows) for each in enumerate(cells)))
        for rows in rows_by_sheet.values()
    ]

    def contents(offset):
        records = [record(0xE0, "HH16x", 0, style) for style in (0, 22)]  # general, and date with time
        for name, sheet in zip(rows_by_sheet, sheets, strict=True):
            records.append(record(0x85, "IHBB", offset, 0, len(name), 1, tail=name.encode("utf-16-le")))
            offset += len(sheet)
        return part(0x05, records)

    return compound_file(contents(len(contents(0))) + b"".join(sheets))


def compound_file(stream):
    """Sector 0 is the table of sectors, 1 the directory, and the rest the stream."""
    count = max(8, -(-len(stream) // SECTOR))

    def entry(name, kind, child, start, size):
        fields = (name.encode("utf-16-le"), 2 * len(name) + 2, kind, FREE, FREE, child, start, size)
        return struct.pack("<64sHBx3i36xiQ", *fields)

    head = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H6x10i", 0x3E, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, END, 0, END, 0, 0
    )
    table = struct.pack(f"<{count + 2}i", TABLE, END, *range(3, count + 2), END)
    directory = entry("Root Entry", 5, 1, END, 0) + entry("Workbook", 2, FREE, 2, count * SECTOR)
    return (
        head.ljust(SECTOR, b"\xff")
        + table.ljust(SECTOR, b"\xff")
        + directory.ljust(SECTOR, b"\0")
        + stream.ljust(count * SECTOR, b"\0")
    )
