from PySide6.QtWidgets import QDialog

from berthplanner.ui.desk import Desk, Menu


def install(desk: Desk) -> None:
    def show_dialog() -> None:
        from berthplanner.ui.comparing.dialog import CompareDialog

        dialog: QDialog = desk.window.findChild(CompareDialog) or CompareDialog(desk)
        dialog.show()
        dialog.raise_()
        dialog.activateWindow()

    desk.add_action(
        "compare_solvers", Menu.ANALYSE, "C&ompare solvers…", show_dialog, icon="mdi6.chart-multiple"
    )
