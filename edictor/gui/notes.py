"""The list of a text's flags and comments."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent

from edictor.document.parts import BLOCK_NAMES
from edictor.document.text import NOTE, Text
from edictor.gui.concordance import Concordance, line_at
from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.window import Window


def notes_of(text: Text) -> Iterator[tuple[int, str, str]]:
    """Each note's token, what it is on, and what it says."""
    for index in dict.fromkeys((*range(min(len(text.tokens), 1)), *text.all(NOTE))):
        token = text.tokens[index]
        blocks = (text.block, *token.opens) if index == 0 else token.opens
        for kind, comments in (*((block.kind, block.comments) for block in blocks), ("token", token.comments)):
            for comment in comments:
                words = ": ".join(filter(None, (comment.author, comment.title, comment.text)))
                yield index, _(BLOCK_NAMES[kind]), " ".join(words.split())
        if token.flagged:
            yield index, _("Flag"), ""


class NotesPanel(Concordance):
    def __init__(self, window: "Window") -> None:
        super().__init__([_("On"), _("Comment")])
        self._workspace = window.workspace
        self.notes: list[tuple[int, str, str]] = []
        self._timer = QTimer(self, singleShot=True, interval=150)
        self._timer.timeout.connect(self._list)
        self.row_selected.connect(lambda row: window.show_token(self.notes[row][0]))
        self.activated.connect(lambda: window.show_tab(window.tab_name))
        self._workspace.edited.connect(self._list_soon)
        self._workspace.text_switched.connect(self._list_soon)

    def _list_soon(self) -> None:
        if self.isVisible():
            self._timer.start()

    def showEvent(self, event: QShowEvent) -> None:
        self._list()

    def _list(self) -> None:
        text, level = self._workspace.text.copy(), self._workspace.level
        notes = self.notes = list(notes_of(text))
        self.show_lines(len(notes), lambda row: line_at(text, notes[row][0], notes[row][0], level, *notes[row][1:]))
