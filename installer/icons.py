"""Icons for Windows and macOS. Both formats can hold a PNG as it is."""

import struct
from pathlib import Path

PICTURE = Path(__file__).parent.parent / "resources" / "icons" / "berthplanner.png"  # 256 by 256


def write_icon(target: Path) -> Path:
    png = PICTURE.read_bytes()
    if target.suffix == ".ico":  # a width and height of 0 mean 256
        header = struct.pack("<3H4B2H2I", 0, 1, 1, 0, 0, 0, 0, 1, 32, len(png), 22)
    else:
        header = struct.pack(">4sI4sI", b"icns", len(png) + 16, b"ic08", len(png) + 8)
    target.write_bytes(header + png)
    return target
