"""The open document as the window sees it: the selected token, the working level and the undo history."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from edictor.document.document import Document
from edictor.document.edits import Edit, FieldChange, TokenChange, follow, rewrite
from edictor.document.profile import Level, Profile, tycho_profile
from edictor.document.text import Text
from edictor.document.token import Token


class Workspace(QObject):
    text_switched = Signal()  # another text, or another document: start afresh
    edited = Signal(object, object)  # the edit as made, and its inverse; also on undo and redo
    cursor_moved = Signal()  # also after each edit, since the selected token may have changed
    profile_changed = Signal()
    level_changed = Signal()
    settling = Signal()  # whoever holds typed but unapplied text must apply it now
    typing_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.document = Document(profile=tycho_profile())
        self.text: Text = self.document.texts[0]
        self.path: Path | None = None
        self.is_open = False
        self.cursor = self.anchor = self.segment = 0
        self._level_code = ""
        self._typists: set[object] = set()
        self._is_settling = False

    @property
    def profile(self) -> Profile:
        return self.document.profile

    @property
    def token(self) -> Token | None:
        """The selected token; None only in an empty text."""
        return self.text.tokens[self.cursor] if self.text.tokens else None

    @property
    def selection(self) -> range:
        first, last = sorted((self.anchor, self.cursor))
        return range(first, min(last + 1, len(self.text.tokens)))

    @property
    def page(self) -> int:
        return self.text.page_of(self.cursor)

    @property
    def level(self) -> Level:
        """The level that the Edition tab shows and edits."""
        known = self._level_code == "orig" or any(level.code == self._level_code for level in self.profile.levels)
        return self.profile.level(self._level_code) if known else self.profile.top_level

    def set_level(self, code: str) -> None:
        self.settle()
        self._level_code = code
        self.level_changed.emit()

    @property
    def is_modified(self) -> bool:
        return self.is_open and (not self.history.isClean() or self.is_typing)

    @property
    def is_typing(self) -> bool:
        return bool(self._typists)

    def set_typing(self, field: object, is_typing: bool) -> None:
        """Tells whether `field` holds text that is not in the document yet, which counts as unsaved work."""
        if is_typing != (field in self._typists):
            self._typists ^= {field}
            self.typing_changed.emit()

    def settle(self) -> None:
        """Applies whatever is typed but not applied. Call it before reading the text to make an edit."""
        if not self._is_settling:
            self._is_settling = True
            try:
                self.settling.emit()
            finally:
                self._is_settling = False

    def load(self, document: Document | None, path: Path | None = None) -> None:
        """Shows a document, or none. Unapplied typing goes with the old one."""
        self.document.listeners.clear()
        self.is_open, self.path = document is not None, path
        self.document = document or Document(profile=tycho_profile())
        self.document.listeners.append(self._follow)
        self.text, self._level_code = self.document.texts[0], ""
        self.cursor = self.anchor = self.segment = 0
        self._typists.clear()
        self.history.clear()
        self.text_switched.emit()
        self.profile_changed.emit()
        self.cursor_moved.emit()

    def go_to(self, index: int, segment: int = 0, *, text: Text | None = None, extend: bool = False) -> None:
        """Selects a token, after applying any typing. `extend` keeps the other end of the selection."""
        self.settle()
        switches = text is not None and text is not self.text
        self.text = text or self.text
        self.cursor, self.segment = max(0, min(index, len(self.text.tokens) - 1)), segment
        if switches or not extend:
            self.anchor = self.cursor
        if switches:
            self.text_switched.emit()
        self.cursor_moved.emit()

    def apply(self, edit: Edit, label: str, cursor: int | None = None) -> None:
        """Makes an edit as one undo step, named by `label`, and then selects token `cursor` if one is given."""
        if any(isinstance(step, FieldChange) or step.splices for step in edit):
            self.history.push(_Step(self, edit, label))
        if cursor is not None:
            self.go_to(cursor)

    @contextmanager
    def one_step(self, label: str) -> Iterator[Callable[[Edit], None]]:
        """For edits that each build on the one before. If one fails, none stays."""
        made: list[Edit] = []
        undoing: list[Edit] = []
        place = (self.cursor, self.anchor)

        def apply(edit: Edit) -> None:
            if edit:
                undoing.append(self.document.apply(edit))

        try:
            yield apply
        finally:
            made += (self.document.apply(inverse) for inverse in reversed(undoing))
            self.cursor, self.anchor = place
        self.apply(sum(reversed(made), ()), label)

    def change_token(self, token: Token, label: str) -> None:
        self.apply(rewrite(self.text, {self.cursor: token}), label)

    def _follow(self, edit: Edit, inverse: Edit) -> None:
        for step in edit:
            if isinstance(step, TokenChange) and step.text is self.text:
                self.cursor, self.anchor = follow(self.cursor, step.splices), follow(self.anchor, step.splices)
        text_is_gone = self.text not in self.document.texts
        if text_is_gone:
            self.text, self.cursor, self.anchor = self.document.texts[0], 0, 0
        last = max(len(self.text.tokens) - 1, 0)
        self.cursor, self.anchor = min(self.cursor, last), min(self.anchor, last)
        if text_is_gone:
            self.text_switched.emit()
        if any(isinstance(step, FieldChange) and step.name == "profile" for step in edit):
            self.profile_changed.emit()
        self.edited.emit(edit, inverse)
        self.cursor_moved.emit()


class _Step(QUndoCommand):
    def __init__(self, workspace: Workspace, edit: Edit, label: str) -> None:
        super().__init__(label)
        self._workspace, self._next = workspace, edit
        self._place = (workspace.text, workspace.cursor, workspace.segment)
        self._is_new = True

    def redo(self) -> None:
        self._next = self._workspace.document.apply(self._next)
        if not self._is_new:
            self._return()
        self._is_new = False

    def undo(self) -> None:
        self._next = self._workspace.document.apply(self._next)
        self._return()

    def _return(self) -> None:
        text, cursor, segment = self._place
        if text in self._workspace.document.texts:
            self._workspace.go_to(cursor, segment, text=text)
