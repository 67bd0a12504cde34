"""The Morphology tab: the text as word/TAG, and the keys and commands that revise it."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QWidget

from edictor.document.edits import Edit, set_field
from edictor.document.parts import Tag
from edictor.gui.dialogs import ask
from edictor.gui.morphology.choices import Choice
from edictor.gui.morphology.occurrences import show_occurrences
from edictor.gui.morphology.panel import Panel
from edictor.gui.morphology.tagging import Tagging
from edictor.gui.replace_all import choose_matches
from edictor.i18n import _, plural
from edictor.tagging import revision
from edictor.tagging.revision import Position

if TYPE_CHECKING:
    from edictor.gui.window import Window

Key, Modifier = Qt.Key, Qt.KeyboardModifier
_IDLE_MS = 400  # the tab is painted before the model starts to load


class MorphologyTab(QWidget):
    def __init__(self, window: "Window") -> None:
        super().__init__()
        self._window, self._workspace = window, window.workspace
        self.view, self.panel = window.reading.text_view(shows_tags=True), Panel(window.workspace)
        self.tagging = Tagging(window)
        self._typed: set[QLineEdit] = set()  # the fields that hold something unapplied
        self.view.setAccessibleName(_("Tagged text"))
        self.setFocusProxy(self.view)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(self.view, 1)
        row.addWidget(self.panel)
        self._connect()
        self._add_commands()

    def _connect(self) -> None:
        panel, workspace = self.panel, self._workspace
        for widget in (self.view, panel.tag, panel.lemma):
            widget.installEventFilter(self)
        for field in (panel.tag, panel.lemma):
            field.textEdited.connect(partial(self._note_typing, field))
        self.view.typed.connect(self._type)
        self.view.activated.connect(lambda: self._edit(panel.tag))
        panel.apply.clicked.connect(lambda: self._run(self._apply_and_step))
        panel.start.clicked.connect(lambda: self._window.commands["tag_text"].trigger())
        panel.choices.itemClicked.connect(lambda: self._run(self._take_clicked))
        workspace.settling.connect(self._settle)
        workspace.text_switched.connect(self._forget_typing)
        workspace.cursor_moved.connect(self._show_segment)

    def _add_commands(self) -> None:
        add = partial(self._window.commands.add, menu="morphology", needs="token", tabs=["morphology"])
        unconfirmed = partial(self._seek, 1, revision.is_unconfirmed, _("Every tag is confirmed."))
        add("next_doubtful", _("Next doubtful tag"), lambda: self._seek_doubtful(1), keys="F7", group=2)
        add("previous_doubtful", _("Previous doubtful tag"), lambda: self._seek_doubtful(-1), keys="Shift+F7", group=2)
        add("next_unconfirmed_tag", _("Next unconfirmed tag"), unconfirmed, keys="Ctrl+F7", group=2)
        add("occurrences", _("This word by tag"), partial(show_occurrences, self._window, self), keys="Ctrl+D", group=2)
        add = partial(add, group=3)
        add("edit_tag", _("Edit the tag"), lambda: self._edit(self.panel.tag), keys=("F2", "F6"), settles=False)
        add("edit_lemma", _("Edit the lemma"), lambda: self._edit(self.panel.lemma), keys="Shift+F2", settles=False)
        add("apply_tag", _("Apply or confirm the tag"), self._apply_and_step, keys="Ctrl+Alt+A", settles=False)
        keys = ("Ctrl+Enter", "Ctrl+Return")
        add("replace_all_tags", _("Replace all…"), lambda: self._apply_and_step(True), keys=keys, settles=False)
        # Not a shortcut of the window, which would take the key from the search and rule fields.
        add("confirm_sentence", _("Confirm the sentence's tags") + "\tShift+Enter", self._confirm_sentence)
        self._window.context_commands["morphology"] += [
            *("apply_tag", "confirm_sentence", "replace_all_tags", "edit_lemma", "occurrences", ""),
            *("tag_sentence", "split_contractions", ""),
        ]

    def showEvent(self, event: QShowEvent) -> None:
        self._show_segment()
        QTimer.singleShot(_IDLE_MS, self, lambda: self.isVisible() and self.tagging.prepare())

    def _run(self, work: Callable[[], object]) -> None:
        self._window.commands.run(work, settles=False)

    @property
    def position(self) -> Position:
        workspace = self._workspace
        segments = len(workspace.token.segments(workspace.profile.tagging_level)) if workspace.token else 0
        return Position(workspace.cursor, max(min(workspace.segment, segments - 1), 0))

    @property
    def form(self) -> str:
        """Of the selected segment; empty if it is not one that takes a tag."""
        text, profile = self._workspace.text, self._workspace.profile
        is_analysed = text.tokens and not text.is_ignored(self._workspace.cursor, profile)
        return revision.form_at(text, profile, self.position) if is_analysed else ""

    def _show_segment(self) -> None:
        if not self.isVisible() or self._typed:
            return
        if form := self.form:
            self.panel.show_segment(form, revision.tag_at(self._workspace.text, self.position))
        else:
            token = self._workspace.token
            excuse = _("This token is left out of analysis.") if token else _("There is no text to tag yet.")
            self.panel.show_segment(token.original if token else "", Tag(), excuse)

    # Typing

    def _type(self, letters: str) -> None:
        guess = next((each for each in self.panel.guesses if each.key == letters), None)
        if self.panel.tag in self._typed:  # the focus left a tag half typed
            self.panel.tag.setFocus()
            self.panel.tag.end(False)
            self.panel.tag.insert(letters)
        elif guess:
            self._run(lambda: self._choose(guess.tag))
        elif self.form and not letters.isdigit():
            self.panel.tag.setFocus()
            self.panel.tag.selectAll()
            self.panel.tag.insert(letters)
            self.panel.complete(letters)  # the letter may be the whole of the tag that was there
            self._note_typing(self.panel.tag)

    def _edit(self, field: QLineEdit) -> None:
        field.setFocus()
        field.selectAll()

    def _note_typing(self, field: QLineEdit, _text: str = "") -> None:
        self._typed.add(field)
        self._workspace.set_typing(self, True)

    def _forget_typing(self) -> None:
        self._typed.clear()
        self._workspace.set_typing(self, False)
        if self.panel.tag.hasFocus() or self.panel.lemma.hasFocus():
            self.view.setFocus()
        self._show_segment()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        if event.modifiers() & (Modifier.ControlModifier | Modifier.AltModifier | Modifier.MetaModifier):
            return False
        enter = self._confirm_sentence if event.modifiers() & Modifier.ShiftModifier else self._apply_and_step
        actions: dict[int, Callable[[], object]] = {
            Key.Key_Return: enter,
            Key.Key_Enter: enter,
            Key.Key_Tab: lambda: self._seek_doubtful(1),
            Key.Key_Backtab: lambda: self._seek_doubtful(-1),
        }
        if watched is not self.view:
            actions[Key.Key_Escape] = self._forget_typing
        if watched is self.panel.tag:
            actions[Key.Key_Space] = self._apply_and_step
            actions |= {Key.Key_Down: lambda: self._step_choice(1), Key.Key_Up: lambda: self._step_choice(-1)}
        if event.key() in actions:
            self._run(actions[event.key()])
        return event.key() in actions

    def _step_choice(self, direction: int) -> None:
        self.panel.choices.step(direction)
        if self.panel.choices.current:
            self._note_typing(self.panel.tag)

    # Applying

    def _settle(self) -> None:
        if self._typed and not self._commit():
            self._typed.discard(self.panel.tag)  # the user was told why; a lemma typed with it is still good
            self._commit()

    def _commit(self, *, confirms: bool = False, everywhere: bool = False) -> bool:
        """Writes what is typed, or with `confirms` the tag as it stands. False if the tag was turned down."""
        text, profile, position = self._workspace.text, self._workspace.profile, self.position
        if not self.form:
            self._forget_typing()
            return True
        tag, choice = revision.tag_at(text, position), self.panel.choices.current
        value = choice.tag if choice and self.panel.tag in self._typed else None
        lemma = self.panel.lemma.text().strip() if self.panel.lemma in self._typed else None
        if value is None and lemma is None and confirms and tag.value:
            value, lemma = tag.value, tag.lemma if everywhere and tag.lemma and not tag.lemma_by_machine else None
        admitting = self.admit(value) if value and value != tag.value else ()
        if admitting is None:
            return False
        self._forget_typing()
        if value is None and lemma is None:
            return True
        where = [position, *(self._like_places(value, lemma) if everywhere else ())]
        edit = revision.revise(text, profile, where, value, lemma, self.tagging.lemma_of)
        label = _("Replace all") if len(where) > 1 else _("Lemma") if value is None else _("Tag")
        self._workspace.apply(admitting + edit, label)
        if everywhere:
            self._window.say(plural("{count} other word changed.", "{count} other words changed.", len(where) - 1))
        return True

    def admit(self, value: str) -> Edit | None:
        """The edit, if any, that lets the tagset take this tag; None if it must not."""
        profile = self._workspace.profile
        if value in profile.tagset:
            return ()
        if not profile.allow_new_tags:
            refusal = _("“{tag}” is not in the tagset, and the profile allows no new tags.", tag=value)
            self.panel.state.setText(refusal)
            self._window.say(refusal)
            return None
        question = _("“{tag}” is not in the tagset. Add it?", tag=value)
        if ask(self, question, _("Add the tag"), _("Cancel"), default=1):  # a quick second Enter must not add a typo
            return None
        return set_field(self._workspace.document, "profile", profile.including(tags=[value]))

    def _like_places(self, value: str | None, lemma: str | None) -> list[Position]:
        text, profile = self._workspace.text, self._workspace.profile
        find = partial(revision.like_places, text, profile, self.position, value, lemma)
        change = f"{self.form} → " + ", ".join(each or "—" for each in (value, lemma) if each is not None)
        matches = choose_matches(self, text, profile.tagging_level, change, find)
        return [Position(match.first, match.segment) for match in matches]

    def _apply_and_step(self, everywhere: bool = False) -> None:
        selection, everywhere = self._workspace.selection, everywhere or self.panel.replace_all.isChecked()
        if len(selection) > 1 and not self._typed and not everywhere:
            self._confirm(selection)
        elif self._commit(confirms=True, everywhere=everywhere):
            self.panel.replace_all.setChecked(False)
            self.view.step(1)

    def _choose(self, value: str) -> None:
        if self._give(value):
            self._seek_doubtful(1)

    def _take_clicked(self) -> None:
        if (choice := self.panel.choices.current) and self._give(choice.tag):
            self.view.setFocus()

    def _give(self, value: str) -> bool:
        self.panel.choices.offer([Choice(value, "")])
        self._note_typing(self.panel.tag)
        given = self._commit(everywhere=self.panel.replace_all.isChecked())
        self.panel.replace_all.setChecked(False)
        self._forget_typing()
        return given

    def _confirm_sentence(self) -> None:
        text, selection = self._workspace.text, self._workspace.selection
        where = revision.positions(text, self._workspace.profile, selection.start, selection.stop)
        if where and self._commit():
            self._confirm(range(where[0].token, where[-1].token + 1))

    def _confirm(self, indices: range) -> None:
        text, profile = self._workspace.text, self._workspace.profile
        where = [
            each for each in revision.positions(text, profile, indices.start, indices.stop) if each.token in indices
        ]
        if where:
            self._workspace.apply(revision.confirm(text, where), _("Confirm tags"))
            self._workspace.go_to(*revision.seek(text, profile, where[-1], 1) or where[-1])

    # Moving

    def _seek_doubtful(self, step: int) -> None:
        if not self._typed or self._commit():
            self._seek(step, revision.needs_a_look, _("No doubtful tag is left."))

    def _seek(self, step: int, wanted: Callable[[Tag], bool], none_left: str) -> None:
        here = self.position
        found = revision.seek(self._workspace.text, self._workspace.profile, here, step, wanted, wrap=True)
        if found is None:
            self._window.say(none_left)
            return
        if found != here and (found < here) == (step > 0):
            self._window.say(_("Went round to the other end of the text."))
        self._workspace.go_to(*found)
        self.view.setFocus()


def install(window: "Window") -> None:
    window.add_tab("morphology", _("Morphology"), MorphologyTab(window))
