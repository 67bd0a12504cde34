"""The searchable list of every command and its shortcuts."""

import unicodedata
from typing import TYPE_CHECKING

from PySide6.QtCore import QModelIndex, QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QDialog, QHeaderView, QLineEdit, QTreeWidget, QTreeWidgetItem, QVBoxLayout

from edictor.gui.commands import MENUS
from edictor.i18n import N_, _

if TYPE_CHECKING:
    from edictor.gui.window import Window

# Keys that the text answers to, which are no commands.
_KEYS_IN_THE_TEXT = (
    (N_("Apply, confirm and go to the next token"), "Enter"),
    (N_("Drop what is being typed"), "Esc"),
    (N_("Edit the form from its end"), "Backspace"),
    (N_("Move through tokens and rows"), "← → ↑ ↓, Tab"),
    (N_("Select several tokens"), "Shift + ← → ↑ ↓"),
    (N_("Start or end of the text"), "Ctrl+Home, Ctrl+End"),
)


def _folded(text: str) -> str:
    return "".join(each for each in unicodedata.normalize("NFD", text.casefold()) if not unicodedata.combining(each))


class CommandList(QDialog):
    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self.setWindowTitle(_("Commands and shortcuts"))
        self.resize(820, 500)
        self.query, self.list = QLineEdit(placeholderText=_("Type to find a command; Enter runs it")), QTreeWidget()
        self.query.setAccessibleName(_("Find a command"))
        self.list.setAccessibleName(_("Commands and shortcuts"))
        self.list.setRootIsDecorated(False)
        self.list.setAlternatingRowColors(True)
        self.list.setHeaderLabels([_("Command"), _("Keys"), _("Menu")])
        self._rows: list[tuple[QTreeWidgetItem, QAction | None]] = []
        for command in sorted(window.commands, key=lambda each: [*MENUS, ""].index(each.menu)):
            label, _tab, own_key = command.action.text().partition("\t")
            keys = (each.toString(QKeySequence.SequenceFormat.NativeText) for each in command.action.shortcuts())
            menu = _(MENUS[command.menu][0]).replace("&", "") if command.menu else ""
            item = QTreeWidgetItem(self.list, [label, ", ".join(keys) or own_key, menu])
            item.setDisabled(not command.action.isEnabled())
            self._rows.append((item, command.action))
        self._rows += ((QTreeWidgetItem(self.list, [_(label), keys, ""]), None) for label, keys in _KEYS_IN_THE_TEXT)
        self.list.header().setStretchLastSection(False)
        self.list.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        column = QVBoxLayout(self)
        column.addWidget(self.query)
        column.addWidget(self.list)
        self.query.textChanged.connect(self._filter)
        self.query.returnPressed.connect(self.accept)
        self.list.itemActivated.connect(self.accept)
        for item, _action in self._rows:
            item.setSizeHint(0, QSize(0, self.fontMetrics().height() + 8))
        self._filter("")

    def _filter(self, query: str) -> None:
        words = _folded(query).split()
        for item, _action in self._rows:
            row = _folded(" ".join(item.text(column) for column in range(3)))
            item.setHidden(not all(word in row for word in words))
        usable = [item for item, _action in self._rows if words and not item.isHidden() and not item.isDisabled()]
        # A command with the words in its own name comes before one that only shares a menu with it.
        best = max(usable, key=lambda item: sum(word in _folded(item.text(0)) for word in words), default=None)
        self.list.setCurrentIndex(self.list.indexFromItem(best) if best else QModelIndex())

    @property
    def chosen(self) -> QAction | None:
        current = self.list.currentItem()
        return next((action for item, action in self._rows if item is current and item.isSelected()), None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        moves = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)
        if event.key() in moves and self.query.hasFocus():
            self.list.keyPressEvent(event)
        else:
            super().keyPressEvent(event)


def show_command_list(window: "Window") -> None:
    dialog = CommandList(window)
    chosen = dialog.chosen if dialog.exec() else None
    dialog.deleteLater()
    if chosen:
        chosen.trigger()
