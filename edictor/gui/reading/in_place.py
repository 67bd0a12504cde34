"""The field that opens over a token for typing in place."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit

from edictor.gui.reading.painting import LEFT
from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.reading.text_view import TextView

Key = Qt.Key
_LEAVING = (Key.Key_Tab, Key.Key_Backtab, Key.Key_Up, Key.Key_Down, Key.Key_PageUp, Key.Key_PageDown)


class InPlaceField(QLineEdit):
    """Whatever ends the typing, except Esc, commits it: a key, a click elsewhere or any command."""

    committed = Signal(str)  # while the token that it was typed on is still the selected one

    def __init__(self, view: "TextView") -> None:
        super().__init__(view.viewport())
        self._view = view
        self.is_open = False
        self.setAccessibleName(_("Form of the selected token"))
        self.hide()
        self.textChanged.connect(self._place)
        view.moved.connect(self._place)
        view.workspace.settling.connect(self.commit)
        view.workspace.text_switched.connect(self.take)

    def begin(self, text: str) -> None:
        """Opens with `text`, and the caret after it."""
        self.is_open = True
        self._view.workspace.set_typing(self, True)
        self.setFont(self._view.typesetter.font("")[0])
        self._view.reveal()
        self.setText(text)
        self._place()
        self.show()
        self.setFocus()

    def take(self) -> str | None:
        """Closes without committing, and gives what was typed; None if it was not open."""
        if not self.is_open:
            return None
        self.is_open = False
        if self.hasFocus():
            self._view.setFocus()
        self.hide()
        self._view.workspace.set_typing(self, False)
        return self.text()

    def commit(self) -> None:
        if (typed := self.take()) is not None:
            self.committed.emit(typed)

    def _place(self) -> None:
        view = self._view
        if not self.is_open:
            return
        rect = view.rect_of(view.workspace.cursor, view.workspace.segment)
        if rect is None:  # scrolled out of sight
            self.move(LEFT, -2 * self.height())
            return
        width = round(max(rect.width(), self.fontMetrics().horizontalAdvance(self.text() + "mm")) + 10)
        codes = [level.code for level in view.display.stack]
        line = codes.index(view.display.level.code) if view.display.level.code in codes else 0
        top = round(rect.top()) + line * view.typesetter.stacked_height - 1
        left = max(min(round(rect.left()) - 4, view.viewport().width() - width), 0)
        self.setGeometry(left, top, width, view.typesetter.line_height + 2)

    def event(self, event: QEvent) -> bool:
        # Tab is taken here because it would move the focus before keyPressEvent saw it.
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if event.key() == Key.Key_Escape:
                self.take()
                return True
            if event.key() in _LEAVING:
                self.commit()
                self._view.keyPressEvent(event)
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        super().keyPressEvent(event)
        event.accept()  # a key that it has no use for must not reach the view and move the selection

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() in (Qt.FocusReason.MouseFocusReason, Qt.FocusReason.TabFocusReason):
            self.commit()
