import qtawesome
from PySide6.QtCore import QSize
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStackedWidget, QWidget

from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.edit_window import EditWindow
from berthplanner.ui.editors.terminal_pages import PAGES
from berthplanner.ui.widgets.arranging import side_by_side, stacked
from berthplanner.ui.widgets.labels import Remark, heading


class TerminalWindow(EditWindow):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Set up the terminal", 1180, 700)
        self.pages: dict[str, QWidget] = {}  # each is built when it is first turned to
        self.contents = QListWidget()
        self.contents.setAccessibleName("Pages")
        for title, page in PAGES.items():
            item = QListWidgetItem(qtawesome.icon(page.icon, color_selected="white"), title, self.contents)
            item.setSizeHint(QSize(0, 2 * self.fontMetrics().height()))
        self.contents.setFixedWidth(max(map(self.fontMetrics().horizontalAdvance, PAGES)) + 50)
        self._title, self._purpose, self._stack = heading(scale=1.25), Remark(), QStackedWidget()
        page_side = stacked(side_by_side(self._title, (self._purpose, 1)), (self._stack, 1))
        page_side.setContentsMargins(6, 0, 0, 0)
        self.body.addWidget(side_by_side(self.contents, (page_side, 1)))
        self.contents.currentTextChanged.connect(self._show_page)
        self.contents.setCurrentRow(0)

    def turn_to(self, title: str) -> None:
        self.contents.setCurrentRow(list(PAGES).index(title))

    def _show_page(self, title: str) -> None:
        if title not in self.pages:
            self.pages[title] = PAGES[title].build(self.desk)
            self._stack.addWidget(self.pages[title])
        self._stack.setCurrentWidget(self.pages[title])
        self._title.setText(title)
        self._purpose.say(PAGES[title].purpose)
