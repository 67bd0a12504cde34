"""The palette of special characters, which the user can add to and give keys."""

import json
import unicodedata
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QInputMethodEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QApplication,
    QGridLayout,
    QKeySequenceEdit,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from edictor.errors import EdictorError
from edictor.gui.dialogs import fill_in, plain_label
from edictor.gui.theme import reading_font
from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.window import Window

_USUAL = [*"ſ⁊ꝰꝯꝑꝓꝗꝙꝛꝫꝭđħłẽĩũỹ", "q̃", "p̃", "m̃", "r̃", *"\u0303\u0304\u0306\u0307ęæœÿ¶§†‡·⸗¬ᵃᵉⁱᵒᵘᵐʳˢᵗᶜ"]
_COLUMNS = 4


def install(window: "Window") -> None:
    characters = Characters(window)
    window.commands.add(
        "characters",
        _("Special characters"),
        characters.toggle,
        menu="edit",
        group=4,
        keys="Ctrl+Shift+K",
        icon="omega",
        settles=False,
    )


class Characters:
    def __init__(self, window: "Window") -> None:
        self._window = window
        self.keys = dict.fromkeys(_USUAL, "")  # character -> its key, if any
        with suppress(ValueError):
            self.keys = dict(json.loads(window.settings.get("characters", "")))
        self._shortcuts: list[QShortcut] = []
        self._area: QScrollArea | None = None
        self._bind()

    def _bind(self) -> None:
        for shortcut in self._shortcuts:
            shortcut.setEnabled(False)
            shortcut.deleteLater()
        self._shortcuts = [
            QShortcut(
                QKeySequence(key),
                self._window,
                partial(self.insert, character),
                context=Qt.ShortcutContext.ApplicationShortcut,
            )
            for character, key in self.keys.items()
            if key
        ]

    def insert(self, character: str) -> None:
        """As an input method does it, which every field and the text view understand."""
        event = QInputMethodEvent()
        event.setCommitString(character)
        if target := QApplication.focusWidget() or self._window.focusWidget():
            QApplication.sendEvent(target, event)

    def toggle(self) -> None:
        if self._area and self._area.isVisible() and (dock := self._area.parentWidget()):
            dock.hide()
            return
        typing_in = self._window.focusWidget()
        self._window.show_panel("characters", _("Characters"), self._build, Qt.DockWidgetArea.RightDockWidgetArea)
        if typing_in:
            typing_in.setFocus()

    def _build(self) -> QWidget:
        self._area = QScrollArea(widgetResizable=True)
        self._area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._area.setFrameShape(QScrollArea.Shape.NoFrame)
        self._area.setFixedWidth(_COLUMNS * 36 + 32)
        self._fill()
        return self._area

    def _fill(self) -> None:
        page, grid = QWidget(), QGridLayout()
        grid.setSpacing(2)
        for at, (character, key) in enumerate(self.keys.items()):
            button = QToolButton()
            button.setText(("◌" if unicodedata.combining(character[0]) else "") + character.replace("&", "&&"))
            name = " + ".join(unicodedata.name(each, f"U+{ord(each):04X}").capitalize() for each in character)
            button.setToolTip(f"{name} ({key})" if key else name)
            button.setAccessibleName(name)
            button.setFont(reading_font(16))
            button.setFixedSize(34, 34)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            button.clicked.connect(partial(self.insert, character))
            button.customContextMenuRequested.connect(partial(self._ask, character))
            grid.addWidget(button, at // _COLUMNS, at % _COLUMNS)
        add = QPushButton(_("Add…"))
        add.clicked.connect(partial(self._ask, ""))
        column = QVBoxLayout(page)
        column.setContentsMargins(6, 4, 6, 4)
        column.addLayout(grid)
        column.addWidget(add)
        column.addWidget(plain_label(_("Right-click a character to give it a key."), wrap=True, faint=True))
        column.addStretch()
        if self._area:
            if old := self._area.takeWidget():
                old.deleteLater()
            self._area.setWidget(page)

    def _ask(self, old: str, *_signal: object) -> None:
        character, key = QLineEdit(old), QKeySequenceEdit(QKeySequence(self.keys.get(old, "")))
        character.setFont(reading_font(16))
        key.setMaximumSequenceLength(1)
        key.setClearButtonEnabled(True)
        hint = _("Paste a character, or type its code as U+A751. Leave it empty to remove it.")
        if fill_in(self._window, _("Special character"), [(_("Character"), character), (_("Key"), key)], hint):
            self._window.commands.run(
                lambda: self.define(old, _from_code(character.text()), key.keySequence()), settles=False
            )

    def define(self, old: str, new: str, key: QKeySequence) -> None:
        for command in self._window.commands:
            if key in command.action.shortcuts():
                raise EdictorError(
                    _(
                        "{key} already runs “{command}”. Choose another key.",
                        key=key.toString(),
                        command=command.action.text(),
                    )
                )
        pairs = [(character, "" if bound == key.toString() else bound) for character, bound in self.keys.items()]
        self.keys = {new if character == old else character: bound for character, bound in pairs} | {
            new: key.toString()
        }
        self.keys.pop("", None)
        self._window.settings.set("characters", json.dumps(list(self.keys.items())))
        self._bind()
        self._fill()


def _from_code(typed: str) -> str:
    with suppress(ValueError, OverflowError):
        if typed.strip().upper().startswith("U+"):
            return chr(int(typed.strip()[2:], 16))
    return typed
