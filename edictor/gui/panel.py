"""The frame of a panel that opens beside or under the text."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDockWidget, QHBoxLayout, QToolButton, QWidget

from edictor.gui.dialogs import plain_label
from edictor.gui.theme import set_icon
from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.window import Window


class Panel(QDockWidget):
    def __init__(self, title: str, window: "Window") -> None:
        super().__init__(title, window)
        self._window = window
        bar, close = QWidget(), QToolButton(autoRaise=True)  # Qt's own button cannot be seen in the dark
        close.setAccessibleName(_("Close"))
        close.setToolTip(_("Close") + " (Esc)")
        close.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        close.clicked.connect(self._dismiss)
        set_icon(close, "x")
        row = QHBoxLayout(bar)
        row.setContentsMargins(8, 0, 4, 0)
        row.addWidget(plain_label(title), 1)
        row.addWidget(close)
        self.setTitleBarWidget(bar)

    def _dismiss(self) -> None:
        self.hide()
        self._window.show_tab(self._window.tab_name)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._dismiss()
        else:
            super().keyPressEvent(event)
