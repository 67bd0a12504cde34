"""The text view's keys and mouse: moving through tokens, selecting, and typing in place."""

import html
from typing import Any

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QInputMethodEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QToolTip

from edictor.document.profile import ORIGINAL
from edictor.gui.commands import is_altgr_character
from edictor.gui.reading.cells import Display
from edictor.gui.reading.in_place import InPlaceField
from edictor.gui.reading.painting import LEFT
from edictor.gui.reading.view import PageView, nearest
from edictor.gui.workspace import Workspace

Key, Modifier = Qt.Key, Qt.KeyboardModifier


class TextView(PageView):
    typed = Signal(str)  # text typed on the selected token; its owner usually passes it to `field.begin`
    activated = Signal()  # a double click
    menu_requested = Signal(QPoint, bool)  # where on the screen, and whether on a sign of structure

    def __init__(self, workspace: Workspace, display: Display, points: float) -> None:
        super().__init__(workspace, display, points)
        self.field = InPlaceField(self)
        self._column: float | None = None  # kept while moving up and down, as text editors do
        self._pressed_at = QPointF()
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        workspace.cursor_moved.connect(self._describe)

    def step(self, direction: int, *, extend: bool = False) -> None:
        """Selects the next (1) or previous (-1) token; among tags, the next segment that is analysed."""
        workspace = self.workspace
        workspace.settle()
        if not self.display.shows_tags:
            workspace.go_to(workspace.cursor + direction, extend=extend)
            return
        index, segment = workspace.cursor, workspace.segment + direction
        while 0 <= index < len(workspace.text.tokens):
            count = len(workspace.text.tokens[index].segments(self.display.level))
            if index != workspace.cursor:
                segment = 0 if direction > 0 else count - 1
            if 0 <= segment < count and not workspace.text.is_ignored(index, workspace.profile):
                workspace.go_to(index, segment, extend=extend)
                return
            index += direction

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, modifiers, workspace = Key(event.key()), event.modifiers(), self.workspace
        extend, is_chord = bool(modifiers & Modifier.ShiftModifier), modifiers & Modifier.ControlModifier
        is_chord |= modifiers & (Modifier.AltModifier | Modifier.MetaModifier)
        column, self._column = self._column, None
        if not workspace.text.tokens:
            event.ignore()
        elif key in (Key.Key_Left, Key.Key_Right):
            self.step(1 if key == Key.Key_Right else -1, extend=extend)
        elif key in (Key.Key_Tab, Key.Key_Backtab, Key.Key_Space) and not is_chord:
            self.step(-1 if extend or key == Key.Key_Backtab else 1)
        elif key in (Key.Key_Up, Key.Key_Down):
            self._column = self._move_by_row(1 if key == Key.Key_Down else -1, column, extend)
        elif key in (Key.Key_PageUp, Key.Key_PageDown):
            self._move_by_screen(1 if key == Key.Key_PageDown else -1, extend)
        elif key in (Key.Key_Home, Key.Key_End):
            self._move_to_edge(key == Key.Key_End, whole_text=bool(is_chord), extend=extend)
        elif event.text() and event.text().isprintable() and (not is_chord or _is_character(event)):
            self.typed.emit(event.text())
        else:
            event.ignore()

    def focusNextPrevChild(self, forward: bool) -> bool:
        return False  # Tab moves through tokens; F6 leaves the text

    def _current_row(self) -> int:
        self.reveal()
        cursor = self.workspace.cursor
        rows = (at for at, row in enumerate(self.rows) if any(map(self.is_current, row.cells)))
        return next(rows, next((at for at, row in enumerate(self.rows) if row.cells[-1].token >= cursor), 0))

    def _move_by_row(self, direction: int, column: float | None, extend: bool) -> float | None:
        self.workspace.settle()
        at = self._current_row()
        if column is None and (rect := self.rect_of(self.workspace.cursor, self.workspace.segment)):
            column = rect.center().x() - LEFT
        if at + direction < 0:
            first = self.rows[0].start
            self.scroll_rows(-1)
            at += self.rows[0].start != first
        for row in self.rows[at + 1 :] if direction > 0 else reversed(self.rows[:at]):
            here = (self.workspace.cursor, self.workspace.segment * self.display.shows_tags)
            if cells := [p for p in row.cells if p.cell.segment is not None and (p.token, p.cell.segment) != here]:
                target = nearest(cells, column or 0)
                self.workspace.go_to(target.token, target.cell.segment or 0, extend=extend)
                break
        return column

    def _move_by_screen(self, direction: int, extend: bool) -> None:
        self.workspace.settle()
        at, top = self._current_row(), self.rows[0].start
        self.scroll_rows(direction * max(len(self.rows) - 4, 1))
        if self.rows[0].start == top:  # there is no more to scroll
            at = 0 if direction < 0 else len(self.rows)
        self.workspace.go_to(self.rows[min(at, len(self.rows) - 1)].cells[0].token, extend=extend)

    def _move_to_edge(self, to_end: bool, *, whole_text: bool, extend: bool) -> None:
        if whole_text:
            self.workspace.go_to(len(self.workspace.text.tokens) * to_end, extend=extend)
        else:
            at = self._current_row()
            target = self.rows[at].cells[-1 if to_end else 0]
            self.workspace.go_to(target.token, target.cell.segment or 0, extend=extend)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        """Dead keys and input methods. Focus stays here until the character is whole, or it would be lost."""
        if event.preeditString():
            QToolTip.showText(self.viewport().mapToGlobal(self._caret().bottomLeft()), event.preeditString(), self)
        elif event.commitString() and self.workspace.text.tokens:
            QToolTip.hideText()
            self.typed.emit(event.commitString())

    def inputMethodQuery(self, query: Qt.InputMethodQuery) -> Any:
        return self._caret() if query == Qt.InputMethodQuery.ImCursorRectangle else super().inputMethodQuery(query)

    def _caret(self) -> QRect:
        rect = self.rect_of(self.workspace.cursor, self.workspace.segment)
        return rect.toRect() if rect else self.rect()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._column = None
        if placed := self.cell_at(event.position()):
            keeps_selection = event.button() == Qt.MouseButton.RightButton and placed.token in self.workspace.selection
            if not keeps_selection:
                extend = bool(event.modifiers() & Modifier.ShiftModifier)
                self.workspace.go_to(placed.token, placed.cell.segment or 0, extend=extend)
            if placed.cell.segment is None and event.button() == Qt.MouseButton.LeftButton:
                self.menu_requested.emit(event.globalPosition().toPoint(), True)
        self._pressed_at = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        is_drag = (event.position() - self._pressed_at).manhattanLength() > 8
        if is_drag and event.buttons() & Qt.MouseButton.LeftButton and (placed := self.cell_at(event.position())):
            self.workspace.go_to(placed.token, placed.cell.segment or 0, extend=True)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.workspace.text.tokens:
            self.activated.emit()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_key = event.reason() == QContextMenuEvent.Reason.Keyboard
        where = self.viewport().mapToGlobal(self._caret().bottomLeft()) if by_key else event.globalPos()
        self.menu_requested.emit(where, False)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            placed = self.cell_at(QPointF(event.pos()))
            lines = self._facts(placed.token) if placed else []
            shown = "<br>".join(map(html.escape, lines))
            QToolTip.showText(event.globalPos(), f"<p>{shown}</p>" if len(lines) > 1 else "", self)
            return True
        return super().viewportEvent(event)

    def _facts(self, index: int) -> list[str]:
        token = self.workspace.text.tokens[index]
        forms = [f"{lv.name}: {e.form}" for lv in self.workspace.profile.levels if (e := token.edition(lv.code))]
        return [f"{ORIGINAL.name}: {token.original}", *forms, *(comment.text for comment in token.comments)]

    def _describe(self) -> None:
        """For screen readers, which cannot see painted text."""
        if self.isVisible() and (token := self.workspace.token):
            tags = " ".join(tag.value for tag in token.tags)
            self.setAccessibleDescription("; ".join([*self._facts(self.workspace.cursor), tags]))


def _is_character(event: QKeyEvent) -> bool:
    # On a Mac, Option makes characters such as ç.
    is_option = not event.modifiers() & Modifier.ControlModifier and not event.text().isascii()
    return is_option or is_altgr_character(event)
