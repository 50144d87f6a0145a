"""The options of the commands that read a table."""

import argparse

from berthplanner.cli.export import day_argument

FORMATS = "CSV, TSV, text, a workbook, JSON, XML, HTML, PDF or iCalendar"


def add_table_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--date-order", choices=("dmy", "mdy", "ymd"), help="where the dates do not show it")
    parser.add_argument("--encoding", default="", help="such as cp949, where the guess is wrong")


def add_schedule_options(parser: argparse.ArgumentParser) -> None:
    add_table_options(parser)
    parser.add_argument(
        "--sheet", action="append", default=[], help="a sheet, table or list to read; give it again for more"
    )
    parser.add_argument(
        "--port",
        action="append",
        default=[],
        help="keep the rows of this port or terminal, as the file names it, or `all`; give it again for more",
    )
    parser.add_argument("--unit", choices=("m", "ft"), help="of lengths and drafts that state none")
    parser.add_argument("--day", type=day_argument, metavar="YYYY-MM-DD", help="of times that have no date")
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="HEADING=ROLE",
        help="say what a column holds, by its heading or number, as in Barco=name, 3=eta, LOA=length:ft or Agent=kept",
    )
