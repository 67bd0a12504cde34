"""What the window shows while no document is open."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QListWidget, QListWidgetItem, QPushButton, QVBoxLayout, QWidget

from edictor.gui.dialogs import plain_label
from edictor.gui.theme import application_icon, reading_font, set_icon
from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.window import Window


class Welcome(QWidget):
    def __init__(self, window: "Window") -> None:
        super().__init__()
        self._window = window
        logo, title = QLabel(), plain_label("E-Dictor")
        logo.setPixmap(application_icon().pixmap(QSize(72, 72), self.devicePixelRatio()))
        title.setFont(reading_font(34))
        buttons = QHBoxLayout()
        self.buttons: dict[str, QPushButton] = {}
        for name, label, icon in (
            ("new", _("New document"), "file-plus"),
            ("open", _("Open a file…"), "folder-open"),
            ("example", _("Try the example"), "book-open"),
        ):
            button = self.buttons[name] = QPushButton(" " + label, autoDefault=True)
            button.setMinimumSize(190, 52)
            button.setIconSize(QSize(20, 20))
            set_icon(button, icon)
            button.clicked.connect(window.commands[name].trigger)
            buttons.addWidget(button)
        self._recent = QListWidget()
        self._recent.setAccessibleName(_("Recent files"))
        self._recent.setFixedSize(584, 150)
        self._recent.setSpacing(2)
        self._recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._recent.itemActivated.connect(self._open)
        column, centre = QVBoxLayout(self), Qt.AlignmentFlag.AlignHCenter
        column.addStretch(2)
        for widget in (logo, title, plain_label(_("Transcribe, edit and annotate historical texts"), faint=True)):
            column.addWidget(widget, alignment=centre)
        column.addSpacing(24)
        buttons.insertStretch(0)
        buttons.addStretch()
        column.addLayout(buttons)
        column.addSpacing(12)
        column.addWidget(self._recent, alignment=centre)
        hint = _("You can also drop a file here: E-Dictor, text, Word, TEI, PAGE, ALTO, CoNLL-U or page images.")
        column.addWidget(plain_label(hint, faint=True), alignment=centre)
        column.addStretch(3)

    def showEvent(self, event: QShowEvent) -> None:
        self._recent.clear()
        for path in self._window.files.recent:
            item = QListWidgetItem(f"{path.name}  —  {path.parent}", self._recent)
            item.setData(Qt.ItemDataRole.UserRole, str(path))
        self._recent.setVisible(self._recent.count() > 0)
        self.buttons["new"].setFocus()

    def _open(self, item: QListWidgetItem) -> None:
        path = Path(item.data(Qt.ItemDataRole.UserRole))
        self._window.commands.run(lambda: self._window.files.open(path))
