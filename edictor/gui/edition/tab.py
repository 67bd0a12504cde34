"""The Edition tab: the text at the working level, typed on in place or through the token's panel."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from edictor.document.editions import confirmed, with_edition, with_original, with_typed_form
from edictor.document.edits import Draft
from edictor.document.profile import JUNCTION, ORIGINAL
from edictor.document.repetition import Repetition
from edictor.document.token import DELETED, Token
from edictor.errors import EdictorError
from edictor.gui.dialogs import Hint, plain_label
from edictor.gui.edition import token_commands
from edictor.gui.edition.panel import TokenPanel
from edictor.gui.replace_all import choose_matches
from edictor.i18n import _, plural

if TYPE_CHECKING:
    from edictor.gui.window import Window

Key = Qt.Key


def install(window: "Window") -> None:
    token_commands.install(window)
    window.add_tab("edition", _("Edition"), EditionTab(window))


class EditionTab(QWidget):
    def __init__(self, window: "Window") -> None:
        super().__init__()
        self._window, self._workspace = window, window.workspace
        self._add_commands()
        self.view, self.panel = window.reading.text_view(), TokenPanel(window.workspace, window.commands)
        self.view.setAccessibleName(_("Edited text"))
        self.level = QComboBox()
        self.level.setAccessibleName(_("Working level"))
        self.level.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self._lay_out()
        self.setFocusProxy(self.view)
        self.view.typed.connect(self._begin_typing)
        self.view.activated.connect(self._edit_form)
        self.view.field.committed.connect(self._commit)
        self.panel.left.connect(self.view.setFocus)
        self.level.activated.connect(self._choose_level)
        for widget in (self.view, self.view.field):
            widget.installEventFilter(self)
        self._workspace.settling.connect(self._commit)
        self._workspace.profile_changed.connect(self._list_levels)
        self._workspace.level_changed.connect(self._list_levels)

    def _lay_out(self) -> None:
        bar = QHBoxLayout()
        bar.setContentsMargins(8, 4, 8, 4)
        bar.setSpacing(6)
        hint = Hint(_("Type to edit · Enter applies · F4 joins · Ctrl+Enter replaces all"))
        bar.addWidget(plain_label(_("Level")))
        bar.addWidget(self.level)
        bar.addSpacing(8)
        bar.addWidget(hint, 1)
        self._column = QVBoxLayout()
        self._column.setSpacing(0)
        self._column.addLayout(bar)
        self._column.addWidget(self.view, 1)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addLayout(self._column, 1)
        row.addWidget(self.panel)

    def add_strip(self, strip: QWidget) -> None:
        """Adds a widget under the text."""
        self._column.addWidget(strip)

    def _add_commands(self) -> None:
        add = partial(self._window.commands.add, menu="edition", needs="token", tabs=("edition",))
        add("edit_form", _("Edit the form"), self._edit_form, keys="F2")
        add("apply", _("Apply changes"), self.apply, keys="Ctrl+Alt+A", settles=False)
        add("replace_all", _("Replace all…"), self.replace_all, keys=("Ctrl+Enter", "Ctrl+Return"), settles=False)
        add("delete_at_level", _("Leave out at this level") + "\tDel", self._leave_out)
        add("clear_editions", _("Remove the editions"), self._clear, keys="Ctrl+Backspace")
        add(
            "focus_panel",
            _("Between the text and its panel"),
            self._switch_focus,
            keys="F6",
            menu="go",
            group=3,
            settles=False,
        )
        add("lower_level", _("Level below"), partial(self._step_level, -1), keys="Alt+Up", menu="view", group=0)
        add("higher_level", _("Level above"), partial(self._step_level, 1), keys="Alt+Down", menu="view", group=0)
        self._window.context_commands["edition"][:0] = ["edit_form", "replace_all", "clear_editions", ""]

    def _list_levels(self) -> None:
        self.level.clear()
        for level in (ORIGINAL, *self._workspace.profile.levels):
            self.level.addItem(level.name, level.code)
        self.level.setCurrentIndex(self.level.findData(self._workspace.level.code))

    def _choose_level(self, position: int) -> None:
        self._workspace.set_level(self.level.itemData(position))
        self.view.setFocus()

    def _step_level(self, step: int) -> None:
        self._choose_level(max(0, min(self.level.currentIndex() + step, self.level.count() - 1)))

    def _switch_focus(self) -> None:
        if self.view.hasFocus() or self.view.field.is_open:
            self.view.field.commit()
            self.panel.focus_level()
        else:
            self.view.setFocus()

    def _begin_typing(self, text: str) -> None:
        if self._workspace.level is ORIGINAL:  # a stray key must not change the source
            self._window.say(
                _("This is the original. Choose a level to edit, or press F2 to correct the transcription.")
            )
        else:
            self._workspace.settle()
            self.view.field.begin(text)

    def _edit_form(self) -> None:
        self._workspace.settle()
        if token := self._workspace.token:
            self.view.field.begin(token.form_at(self._workspace.level))

    def _pending(self, typed: str | None = None) -> Token | None:
        """The selected token with all that is typed for it, which leaves the fields."""
        workspace, token = self._workspace, self._workspace.token
        typed = self.view.field.take() if typed is None else typed
        if token is None:
            return None
        token = self.panel.take_changes(token) if self.panel.has_changes else token
        if typed is None:
            return token
        if workspace.level is ORIGINAL:
            return with_original(token, typed.strip() or token.original, workspace.profile)
        return with_typed_form(token, workspace.level, typed, workspace.profile)

    def _commit(self, typed: str | None = None) -> None:
        if (token := self._pending(typed)) is not self._workspace.token and token is not None:
            self._workspace.change_token(token, _("Edit a token"))

    def apply(self) -> None:
        """Writes the changes, confirms what the machine proposed, and moves to the next token."""
        if (token := self._pending()) is not None:
            self._workspace.change_token(confirmed(token), _("Edit a token"))
            self._move_on()

    def _move_on(self) -> None:
        self._workspace.go_to(self._workspace.cursor + 1)
        if self.panel.original.hasFocus():  # else the next edition would be typed into the next original
            self.view.setFocus()

    def replace_all(self) -> None:
        workspace, before, after = self._workspace, self._workspace.token, self._pending()
        if before is None or after is None:
            return
        after, text, origin = confirmed(after), workspace.text, workspace.cursor
        if after == confirmed(before):  # nothing new: repeat the editions that it has
            before = before._replace(editions=())
            if not after.editions:
                raise EdictorError(_("Type the token's new form first; Replace all then repeats it."))
        repetition, level = Repetition(before, after, workspace.profile), workspace.profile.top_level
        matches = partial(repetition.matches, text, origin)
        chosen = choose_matches(self, text, level, f"{before.original} → {after.form_at(level) or DELETED}", matches)
        draft = Draft(text)
        draft[origin] = after
        repetition.draft(draft, chosen)
        workspace.apply(draft.edit(), _("Replace all"))
        self._move_on()
        self._window.say(plural("{count} other token was changed.", "{count} other tokens were changed.", len(chosen)))

    def _leave_out(self) -> None:
        workspace, level = self._workspace, self._workspace.level
        if level is ORIGINAL:
            raise EdictorError(_("Nothing is left out of the original. Choose a level, or remove the token."))
        token_commands.change_selection(
            workspace, lambda token: with_edition(token, level.code, DELETED, workspace.profile), _("Leave out")
        )
        workspace.go_to(workspace.selection.stop)

    def _clear(self) -> None:
        def bare(token: Token) -> Token:
            for edition in token.editions:
                if edition.level != JUNCTION:  # parting the token removes that
                    token = with_edition(token, edition.level, "", self._workspace.profile)
            return token

        token_commands.change_selection(self._workspace, bare, _("Remove the editions"))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        token = self._workspace.token
        if event.key() in (Key.Key_Return, Key.Key_Enter):
            self._window.commands["apply"].trigger()
        elif watched is self.view and event.key() == Key.Key_Delete:
            self._window.commands["delete_at_level"].trigger()
        elif watched is self.view and event.key() == Key.Key_Backspace and token:
            self._begin_typing(token.form_at(self._workspace.level))
            if self.view.field.is_open:
                self.view.field.backspace()
        else:
            return False
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Key.Key_Return, Key.Key_Enter):  # from the panel
            self._window.commands["apply"].trigger()
        else:
            super().keyPressEvent(event)
