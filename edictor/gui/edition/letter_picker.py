"""A word in which the user points at letters, or at a place between them, without changing it."""

from PySide6.QtGui import QFocusEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QLineEdit

from edictor.gui.positions import offset
from edictor.gui.theme import colour, reading_font


class LetterPicker(QLineEdit):
    def __init__(self, word: str) -> None:
        super().__init__(word)
        self._word = word
        self.setFont(reading_font(20))
        self.textEdited.connect(lambda: self.setText(self._word))  # a read-only field would hide its caret

    @property
    def place(self) -> int:
        return offset(self._word, self.cursorPosition())

    @property
    def picked(self) -> range:
        if not self.hasSelectedText():
            return range(0)
        return range(offset(self._word, self.selectionStart()), offset(self._word, self.selectionEnd()))

    def focusOutEvent(self, event: QFocusEvent) -> None:
        """The choice stays in sight while the other fields are filled in."""
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.hasSelectedText():
            caret = self.cursorRect()
            with QPainter(self) as painter:
                painter.fillRect(caret.center().x(), 3, 2, self.height() - 6, colour("accent"))
