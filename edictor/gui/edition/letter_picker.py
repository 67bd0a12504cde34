"""A word in which the user points at letters, or at a place between them, without changing it."""

from PySide6.QtGui import QFocusEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QLineEdit

from edictor.gui.theme import colour, reading_font


class LetterPicker(QLineEdit):
    def __init__(self, word: str) -> None:
        super().__init__(word)
        self._word = word
        self.setFont(reading_font(20))
        self.textEdited.connect(lambda: self.setText(self._word))  # a read-only field would hide its caret

    def _offset(self, position: int) -> int:
        """Qt counts in UTF-16 units, Python in characters."""
        return len(self._word.encode("utf-16-le")[: 2 * position].decode("utf-16-le", "ignore"))

    @property
    def place(self) -> int:
        return self._offset(self.cursorPosition())

    @property
    def picked(self) -> range:
        if not self.hasSelectedText():
            return range(0)
        return range(self._offset(self.selectionStart()), self._offset(self.selectionEnd()))

    def focusOutEvent(self, event: QFocusEvent) -> None:
        """The choice stays in sight while the other fields are filled in."""
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.hasSelectedText():
            caret = self.cursorRect()
            with QPainter(self) as painter:
                painter.fillRect(caret.center().x(), 3, 2, self.height() - 6, colour("accent"))
