"""The selected token's panel: its original, every level and its properties."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from edictor.document.editions import with_edition, with_original
from edictor.document.profile import ORIGINAL
from edictor.document.token import Token
from edictor.gui.commands import Commands
from edictor.gui.dialogs import plain_label
from edictor.gui.theme import reading_font
from edictor.gui.workspace import Workspace
from edictor.i18n import _, number


class TokenPanel(QWidget):
    left = Signal()  # Esc: the keyboard goes back to the text

    def __init__(self, workspace: Workspace, commands: Commands) -> None:
        super().__init__()
        self._workspace, self._commands = workspace, commands
        self._shown: Token | None = None
        self._changed: set[QWidget] = set()
        self.forms: dict[str, QLineEdit] = {}
        self._labels: dict[str, QLabel] = {}
        self._levels, self._provenance = QFormLayout(), plain_label(wrap=True, faint=True)
        self._levels.setVerticalSpacing(3)
        self.original, self.phonological = self._field(ORIGINAL.name), self._field(_("Phonological form"))
        self.language, self.subtype = self._field(_("Language")), QComboBox()
        self.language.setFont(self.font())
        self.subtype.setAccessibleName(_("Subtype"))
        self.original_is_phonological = QCheckBox(_("The original is phonological"))
        self.subtype.activated.connect(partial(self._mark_changed, self.subtype))
        self.original_is_phonological.clicked.connect(partial(self._mark_changed, self.original_is_phonological))
        self._lay_out()
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 39)
        workspace.profile_changed.connect(self._make_level_fields)
        workspace.level_changed.connect(self._stress_working_level)
        workspace.cursor_moved.connect(self.show_token)
        workspace.text_switched.connect(self._forget_changes)
        self._make_level_fields()

    def _field(self, name: str) -> QLineEdit:
        field = QLineEdit()
        field.setAccessibleName(name)
        field.setFont(reading_font())
        field.setFixedHeight(self.fontMetrics().height() + 11)
        field.textEdited.connect(partial(self._mark_changed, field))
        return field

    def _lay_out(self) -> None:
        formats = QHBoxLayout()
        formats.setSpacing(2)
        for name in ("bold", "italic", "underline", "drop_capital"):
            formats.addWidget(_tool_button(self._commands[name]))
        formats.addStretch()
        properties = QFormLayout()
        properties.setVerticalSpacing(3)
        properties.addRow(_("Subtype"), self.subtype)
        properties.addRow(_("Language"), self.language)
        properties.addRow(_("Phonological"), self.phonological)
        properties.addRow(self.original_is_phonological)
        properties.addRow(formats)
        content, rule = QWidget(), QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Sunken)
        column = QVBoxLayout(content)
        column.setContentsMargins(10, 8, 10, 0)
        column.addLayout(self._levels)
        column.addWidget(rule)
        column.addLayout(properties)
        column.addWidget(self._provenance)
        column.addStretch()
        area = QScrollArea(widgetResizable=True)
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        area.setWidget(content)
        self.apply_button, self.replace_button = QPushButton(_("Apply changes")), QPushButton(_("Replace all…"))
        buttons = QVBoxLayout()
        buttons.setContentsMargins(10, 0, 10, 8)
        buttons.setSpacing(4)
        for button, name in ((self.apply_button, "apply"), (self.replace_button, "replace_all")):
            button.setToolTip(self._commands[name].toolTip())
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click must not end the typing that it is to apply
            button.clicked.connect(self._commands[name].trigger)
            buttons.addWidget(button)
        whole = QVBoxLayout(self)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.addWidget(area)
        whole.addLayout(buttons)
        self._labels[ORIGINAL.code] = plain_label(ORIGINAL.name)
        self._levels.addRow(self._labels[ORIGINAL.code], self.original)

    def _make_level_fields(self) -> None:
        profile = self._workspace.profile
        self._forget_changes()
        while self._levels.rowCount() > 1:
            self._levels.removeRow(1)
        self.forms = {level.code: self._field(level.name) for level in profile.levels}
        self._labels = {ORIGINAL.code: self._labels[ORIGINAL.code]}
        for level in profile.levels:
            self._labels[level.code] = plain_label(level.name)
            self._levels.addRow(self._labels[level.code], self.forms[level.code])
        order = [self.original, *self.forms.values(), self.subtype, self.language, self.phonological]
        for earlier, later in pairwise([*order, self.original_is_phonological, self.apply_button, self.replace_button]):
            self.setTabOrder(earlier, later)
        self.subtype.clear()
        self.subtype.addItems(["", *(each.name for each in profile.subtypes if each.element == "token")])
        self._stress_working_level()
        self.show_token()

    def _stress_working_level(self) -> None:
        for code, label in self._labels.items():
            font = label.font()
            font.setBold(code == self._workspace.level.code)
            label.setFont(font)

    def focus_level(self) -> None:
        field = self.forms.get(self._workspace.level.code, self.original)
        field.setFocus()
        field.selectAll()

    def _mark_changed(self, field: QWidget, *_value: object) -> None:
        self._changed.add(field)
        self._workspace.set_typing(self, True)

    def _forget_changes(self) -> None:
        self._changed.clear()
        self._shown = None
        self._workspace.set_typing(self, False)

    def show_token(self) -> None:
        selected = self._workspace.token
        self.setEnabled(selected is not None)
        if self._changed or (selected is self._shown and selected is not None):
            return
        self._shown, token = selected, selected or Token("")
        texts = {self.original: token.original, self.phonological: token.phonological, self.language: token.language}
        texts |= {field: (e.form if (e := token.edition(code)) else "") for code, field in self.forms.items()}
        for field, text in texts.items():
            if field.text() != text or field.isUndoAvailable():
                field.setText(text)
        with QSignalBlocker(self.subtype):
            if self.subtype.findText(token.subtype) < 0:  # one that the profile lacks is kept all the same
                self.subtype.addItem(token.subtype)
            self.subtype.setCurrentText(token.subtype)
        self.original_is_phonological.setChecked(token.original_is_phonological)
        doubts = [each.confidence for each in token.editions if each.confidence is not None]
        note = (
            _("Proposed by the program, {share}% sure. Enter confirms it.", share=number(100 * min(doubts)))
            if doubts
            else ""
        )
        self._provenance.setText(
            "\n".join(filter(None, (note, *(comment.text[:200] for comment in token.comments[:2]))))
        )

    @property
    def has_changes(self) -> bool:
        return bool(self._changed)

    def take_changes(self, token: Token) -> Token:
        """`token` with what was changed in the panel, which then counts as applied."""
        profile, changed = self._workspace.profile, set(self._changed)
        self._forget_changes()
        if self.original in changed and (original := self.original.text().strip()):
            token = with_original(token, original, profile)
        for code, field in self.forms.items():
            if field in changed:
                token = with_edition(token, code, field.text(), profile)
        readers: dict[QWidget, Callable[[Token], Token]] = {
            self.subtype: lambda t: t._replace(subtype=self.subtype.currentText()),
            self.language: lambda t: t._replace(language=self.language.text().strip()),
            self.phonological: lambda t: t._replace(phonological=self.phonological.text().strip()),
            self.original_is_phonological: lambda t: t._replace(
                original_is_phonological=self.original_is_phonological.isChecked()
            ),
        }
        for widget in changed & readers.keys():
            token = readers[widget](token)
        return token

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key == Qt.Key.Key_Escape:
            self._forget_changes()
            self.show_token()
            self.left.emit()
        elif key in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.focusNextPrevChild(key == Qt.Key.Key_Down)
        else:
            super().keyPressEvent(event)


def _tool_button(action: QAction) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setDefaultAction(action)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return button
