"""The selected token's suggestions, under the text, and revision in reading order."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSizePolicy, QToolButton, QWidget

from edictor.document.profile import ORIGINAL
from edictor.gui.dialogs import plain_label
from edictor.gui.spelling.advice import Advice
from edictor.gui.theme import reading_font
from edictor.i18n import _
from edictor.spelling import revision
from edictor.spelling.forms import SOURCE_NAMES, Source, Suggestion

if TYPE_CHECKING:
    from edictor.gui.window import Window

SHOWN = 3
_PAUSE_MS = 40  # so that holding an arrow key down costs nothing


def percent_of(confidence: float) -> int:
    """Never 100: the program is never certain."""
    return min(round(100 * confidence), 99)


def percent(confidence: float) -> str:
    return f"{percent_of(confidence)}%"


class Chip(QPushButton):
    def __init__(self, key: str) -> None:
        super().__init__()
        self.form, self.note = plain_label(), plain_label()
        font = reading_font()
        font.setBold(True)
        self.form.setFont(font)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(8, 0, 8, 0)
        self._row.setSizeConstraint(QHBoxLayout.SizeConstraint.SetNoConstraint)
        for label in (plain_label(key), self.form, self.note):
            self._row.addWidget(label)

    def offer(self, suggestion: Suggestion) -> None:
        self.form.setText(self.form.fontMetrics().elidedText(suggestion.form or "_", Qt.TextElideMode.ElideMiddle, 220))
        notes = [percent(suggestion.confidence), _(SOURCE_NAMES[suggestion.source]), *[_("joins")] * suggestion.joins]
        self.note.setText(" · ".join(notes))
        self.setAccessibleName(f"{suggestion.form}, {self.note.text()}")
        self._row.invalidate()
        self.setFixedSize(self._row.sizeHint().width(), self.fontMetrics().height() + 14)
        self.show()


class SuggestionStrip(QWidget):
    def __init__(self, window: "Window", advice: Advice) -> None:
        super().__init__()
        self._window, self._workspace, self._advice = window, window.workspace, advice
        self._suggestions: list[Suggestion] = []
        self.chips = [Chip(f"Alt+{at + 1}" if at else "F7") for at in range(SHOWN)]
        self.note, self.reject_button = plain_label(faint=True), QToolButton(autoRaise=True)
        self.reject_button.setText(_("Reject") + " (Shift+F7)")
        self.reject_button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.reject_button.clicked.connect(lambda: window.commands["reject_suggestion"].trigger())
        self.setAccessibleName(_("Suggestions"))
        # What it holds changes with every token, and must never move the text.
        self.setFixedHeight(self.fontMetrics().height() + 24)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 0, 8, 0)
        row.setSpacing(6)
        for at, chip in enumerate(self.chips):
            chip.clicked.connect(partial(self._clicked, at))
        for widget in (*self.chips, self.reject_button, self.note):
            row.addWidget(widget)
            widget.hide()
        row.addStretch()
        self._timer = QTimer(self, interval=_PAUSE_MS, singleShot=True)
        self._timer.timeout.connect(self._show_suggestions)
        for signal in (self._workspace.cursor_moved, self._workspace.level_changed, advice.changed):
            signal.connect(self._timer.start)

    def showEvent(self, event: QShowEvent) -> None:
        self._timer.start()

    def _show_suggestions(self) -> None:
        self._timer.stop()
        if not self.isVisible():
            return
        self._suggestions, note = self._look_up()
        room = self.width() - 16
        for at, chip in enumerate(self.chips):
            if at < len(self._suggestions):
                chip.offer(self._suggestions[at])
                room -= chip.width() + 6
            if at >= len(self._suggestions) or (at and room < 0):
                chip.hide()
        self.reject_button.setVisible(bool(self._suggestions) and room > self.reject_button.sizeHint().width())
        self.note.setText(note)
        self.note.setVisible(bool(note))

    def _look_up(self) -> tuple[list[Suggestion], str]:
        """The suggestions, or why there are none."""
        workspace, token, level = self._workspace, self._workspace.token, self._workspace.level
        if token is None or level is ORIGINAL:
            return [], ""
        if (adviser := self._advice.adviser()) is None:
            problem = self._advice.problem
            return [], _("No suggestions: {problem}", problem=problem) if problem else _("Preparing the suggestions…")
        found = adviser.suggest(workspace.text, workspace.cursor, level)
        if (confidence := revision.confidence_of(token)) is not None:  # the edition that waits comes first
            form = token.form_at(workspace.profile.top_level)
            source: Source = next((each.source for each in found if each.form == form), "model")
            found = [Suggestion(form, (), confidence, source), *(each for each in found if each.form != form)]
        elif token.edition(level.code):  # a person has decided, and a slip of F7 must not undo that for a long shot
            found = [each for each in found if each.confidence >= 0.5]
        if not found and workspace.text.is_ignored(workspace.cursor, workspace.profile):
            return [], _(
                "Not edited or tagged automatically: a header, a footer, another language or an ignored subtype."
            )
        return found[:SHOWN], "" if found else _("No suggestion for this token.")

    def _clicked(self, position: int) -> None:
        self._window.commands.run(partial(self.accept, position), settles=False)

    def _current(self) -> list[Suggestion]:
        if self._timer.isActive():
            self._show_suggestions()
        return self._suggestions

    def _is_revising(self) -> bool:
        return self._workspace.token is not None and revision.confidence_of(self._workspace.token) is not None

    def accept(self, position: int = 0) -> None:
        """Moves on afterwards: from an unconfirmed edition to the next such, else to the next token."""
        workspace, suggestions, was_revising = self._workspace, self._current(), self._is_revising()
        workspace.settle()
        if was_revising and position == 0:
            edit = revision.confirm(workspace.text, [workspace.cursor])
        elif position < len(suggestions):
            chosen = suggestions[position]
            edit = revision.accept(workspace.text, workspace.cursor, chosen, workspace.level, workspace.profile)
        else:
            self._window.say(_("No suggestion for this token."))
            return
        workspace.apply(edit, _("Accept the suggestion"))
        if was_revising:
            self.seek(1)
        else:
            workspace.go_to(workspace.cursor + 1)

    def reject(self) -> None:
        """Stays on the token, which may still need another form."""
        workspace = self._workspace
        if self._is_revising():
            edit = revision.reject(workspace.text, [workspace.cursor], workspace.profile)
        elif suggestions := self._current():
            edit = revision.turn_down(workspace.text, workspace.cursor, suggestions[0])
        else:
            return
        workspace.apply(edit, _("Reject the suggestion"))

    def seek(self, step: int) -> None:
        """Goes to the next (1) or previous (-1) unconfirmed edition, round the end of the text if need be."""
        text = self._workspace.text
        for start in (self._workspace.cursor, -1 if step > 0 else len(text.tokens)):
            if (found := revision.next_unconfirmed(text, start, step)) is not None:
                self._workspace.go_to(found)
                return
        self._window.say(_("No automatic edition is left to revise."))
