import argparse


def add_force(parser: argparse.ArgumentParser) -> None:
    """For a command that writes a file. It passes `request.force` to `files.outputs.require_replaceable`."""
    parser.add_argument(
        "--force", action="store_true", help="replace a file that is not an earlier output of this kind"
    )
