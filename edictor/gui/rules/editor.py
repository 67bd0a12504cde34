"""The field in which rules are written."""

import re

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFontDatabase, QKeyEvent, QSyntaxHighlighter, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from edictor.gui.theme import Role, colour
from edictor.i18n import _

_COLOURED: tuple[tuple[re.Pattern[str], Role], ...] = (
    (re.compile(r"<[^>]*>"), "confirmed"),
    (re.compile(r"^\s*(?:[\w:]+:|NEXT\b|NoUniq\b|Remove\b|Recursivity\b|%)"), "accent"),
    (re.compile(r"(?:^|\s)#.*"), "faint"),
)


class _Colouring(QSyntaxHighlighter):
    def highlightBlock(self, text: str) -> None:
        for pattern, role in _COLOURED:
            for found in pattern.finditer(text[:2000]):
                self.setFormat(found.start(), len(found[0]), colour(role))


class RuleEditor(QPlainTextEdit):
    submitted = Signal()  # Ctrl+Enter

    def __init__(self) -> None:
        super().__init__()
        font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        font.setPointSizeF(max(self.font().pointSizeF(), 10))
        self.setFont(font)
        self.setTabChangesFocus(True)
        self.setAccessibleName(_("Rules"))
        self._colouring = _Colouring(self.document())

    def replace_text(self, text: str) -> None:
        """Unlike `setPlainText`, it can be undone, so what was typed before is not lost."""
        cursor = self.textCursor()
        cursor.select(QTextCursor.SelectionType.Document)
        cursor.insertText(text)
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def cursor_at(self, line: int, column: int = 1) -> QTextCursor:
        block = self.document().findBlockByNumber(line - 1)
        cursor = QTextCursor(block)
        cursor.setPosition(block.position() + max(min(column, block.length() - 1) - 1, 0))
        return cursor

    def mark_mistake(self, line: int, column: int) -> None:
        cursor = self.cursor_at(line, column)
        cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
        style = QTextCharFormat()
        style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        style.setUnderlineColor(colour("edited"))
        self._mark(cursor, style)

    def mark_rule(self, line: int) -> None:
        style = QTextCharFormat()
        style.setBackground(colour("selection"))
        cursor = self.cursor_at(line)
        self.setTextCursor(cursor)
        cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
        self._mark(cursor, style)

    def _mark(self, cursor: QTextCursor, style: QTextCharFormat) -> None:
        mark = QTextEdit.ExtraSelection()
        mark.cursor, mark.format = cursor, style
        self.setExtraSelections([mark])

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_colouring"):
            self._colouring.rehighlight()
        if isinstance(event, QKeyEvent) and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if event.type() == QEvent.Type.ShortcutOverride:
                event.accept()
                return True
            if event.type() == QEvent.Type.KeyPress and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
                self.submitted.emit()
                return True
        return super().event(event)
