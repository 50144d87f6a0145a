from berthplanner.ui.desk import Desk


def install(desk: Desk) -> None:
    pass
