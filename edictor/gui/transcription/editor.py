"""The plain-text editor of the Transcription tab, which gives back exactly the characters that it was given."""

from PySide6.QtCore import QEvent, QMimeData, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QSyntaxHighlighter, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QFrame, QPlainTextEdit

from edictor.document.spacing import MARKER
from edictor.gui.positions import offset, units
from edictor.gui.theme import colour, reading_font
from edictor.i18n import _

_HISTORY_KEYS = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)


class _Markers(QSyntaxHighlighter):
    def highlightBlock(self, text: str) -> None:
        for marker in MARKER.finditer(text):
            look = QTextCharFormat()
            look.setForeground(colour("accent"))
            look.setBackground(colour("selection"))
            self.setFormat(units(text[: marker.start()]), len(marker.group()), look)


class TranscriptionEditor(QPlainTextEdit):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(_("Transcription"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.document().setDocumentMargin(16)
        self.setPlaceholderText(
            _("Type the source here, line for line. A blank line starts a paragraph, and Ctrl+Enter a page.")
        )
        self._markers = _Markers(self.document())

    def set_points(self, points: float) -> None:
        if self.font() != (font := reading_font(points)):
            self.setFont(font)

    @property
    def source(self) -> str:
        return self.document().toRawText().replace("\u2029", "\n")  # toPlainText turns no-break spaces into spaces

    def set_source(self, source: str) -> None:
        self.setPlainText(source)
        self.document().setModified(False)

    @property
    def caret(self) -> int:
        return offset(self.source, self.textCursor().position())

    def put_caret(self, start: int, stop: int | None = None) -> None:
        """Puts the caret at a character of `source`, or selects from there to `stop`."""
        source, cursor = self.source, self.textCursor()
        cursor.setPosition(units(source[:start]))
        if stop is not None:
            cursor.setPosition(units(source[:stop]), QTextCursor.MoveMode.KeepAnchor)
        self.setTextCursor(cursor)
        self.centerCursor()

    def event(self, event: QEvent) -> bool:
        # The window's Undo goes on into the document's history when this editor's runs out.
        is_override = event.type() == QEvent.Type.ShortcutOverride
        if is_override and isinstance(event, QKeyEvent) and any(map(event.matches, _HISTORY_KEYS)):
            event.ignore()
            return True
        return super().event(event)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._markers.rehighlight()

    def canInsertFromMimeData(self, source: QMimeData) -> bool:
        return source.hasText() and not source.hasUrls()  # a dropped file is the window's to open

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.insertPlainText("\n")  # with Shift, Qt would put an invisible line separator
            self.ensureCursorVisible()
        else:
            super().keyPressEvent(event)
