"""Every command of the window, by name, with its menu, keys and the state that it needs."""

import re
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit, QMenu, QPlainTextEdit, QWidget

from edictor.errors import Cancelled, EdictorError
from edictor.gui.dialogs import show_error
from edictor.gui.theme import set_icon
from edictor.i18n import N_, _

if TYPE_CHECKING:
    from edictor.gui.window import Window

# name -> (title, parent menu, group in the parent). Within a menu, groups are parted by lines, in numeric order.
MENUS: dict[str, tuple[str, str, int]] = {
    "file": (N_("&File"), "", 0),
    "edit": (N_("&Edit"), "", 0),
    "view": (N_("&View"), "", 0),
    "document": (N_("&Document"), "", 0),
    "edition": (N_("Ed&ition"), "", 0),
    "morphology": (N_("&Morphology"), "", 0),
    "help": (N_("&Help"), "", 0),
    "recent": (N_("Recent files"), "file", 2),
    "import": (N_("Import"), "file", 5),
    "export": (N_("Export"), "file", 5),
    "go": (N_("Go to"), "view", 8),
    "facsimile": (N_("Facsimile"), "document", 2),
    "breaks": (N_("Breaks"), "document", 4),
    "blocks": (N_("Sentences, paragraphs and sections"), "document", 4),
    "margins": (N_("Header and footer"), "document", 4),
    "texts": (N_("Texts"), "document", 4),
    "format": (N_("Format"), "edition", 4),
    "marks": (N_("Editorial marks"), "edition", 4),
    "rules": (N_("Rules and syntax"), "morphology", 9),
}
Needs = Literal["nothing", "document", "token"]  # "token": a text with tokens, on a tab that shows them
TOKEN_TABS = ("edition", "morphology")


class Command(NamedTuple):
    action: QAction
    menu: str
    needs: Needs
    tabs: Sequence[str]


class Commands:
    def __init__(self, window: "Window") -> None:
        self._window = window
        CommandsFirst(window)
        self._commands: dict[str, Command] = {}
        self._groups: dict[str, dict[int, QAction]] = {name: {} for name in MENUS}
        self.menus: dict[str, QMenu] = {}
        for name, (title, parent, group) in MENUS.items():
            menu = self.menus[name] = QMenu(_(title), window)
            if parent:
                self._place(menu.menuAction(), parent, group)
            else:
                window.menuBar().addMenu(menu)

    def __getitem__(self, name: str) -> QAction:
        return self._commands[name].action

    def __contains__(self, name: str) -> bool:
        return name in self._commands

    def __iter__(self) -> Iterator[Command]:
        return iter(self._commands.values())

    def add(
        self,
        name: str,
        label: str,
        run: Callable[[], object],
        *,
        menu: str = "",
        group: int = 1,
        keys: str | Sequence[str] = (),
        icon: str = "",
        needs: Needs = "document",
        tabs: Sequence[str] = (),
        checked: bool | None = None,
        settles: bool = True,
    ) -> QAction:
        """Registers a command, which is enabled on `tabs` (by default all) when it has what it `needs`.

        Unapplied typing is applied first, if it `settles`. An `EdictorError` that it raises is shown.
        Commands of different tabs may share keys.
        """
        assert name not in self._commands, name
        action = QAction(label, self._window)
        action.setObjectName(name)
        action.setShortcuts([shortcut(each) for each in ([keys] if isinstance(keys, str) else keys)])
        if shown := action.shortcut().toString(QKeySequence.SequenceFormat.NativeText):
            action.setToolTip(f"{action.toolTip()} ({shown})")
        if icon:
            set_icon(action, icon)
        if checked is not None:
            action.setCheckable(True)
            action.setChecked(checked)
        action.triggered.connect(lambda: self.run(run, settles=settles))
        self._window.addAction(action)
        if menu:
            self._place(action, menu, group)
        self._commands[name] = Command(action, menu, needs, tabs or (TOKEN_TABS if needs == "token" else ()))
        return action

    def run(self, work: Callable[[], object], *, settles: bool = True) -> None:
        """Runs `work` as a command does. For buttons and keys that are no command."""
        try:
            if settles:
                self._window.workspace.settle()
            work()
        except Cancelled:
            self._window.say(_("Cancelled. Nothing was changed."))
        except EdictorError as error:
            show_error(self._window, error)

    def _place(self, action: QAction, name: str, group: int) -> None:
        menu, ends = self.menus[name], self._groups[name]
        if group not in ends:
            end = QAction(menu)
            end.setSeparator(True)
            later = min((each for each in ends if each > group), default=None)
            if later is None:
                menu.addAction(end)
            else:
                actions = menu.actions()
                earlier = max((each for each in ends if each < group), default=None)
                menu.insertAction(actions[0 if earlier is None else actions.index(ends[earlier]) + 1], end)
            ends[group] = end
        menu.insertAction(ends[group], action)

    def refresh(self) -> None:
        workspace, tab = self._window.workspace, self._window.tab_name
        ready = {"nothing": True, "document": workspace.is_open, "token": bool(workspace.text.tokens)}
        for action, _menu, needs, tabs in self._commands.values():
            action.setEnabled(ready[needs] and (not tabs or tab in tabs))


class CommandsFirst(QObject):
    """Keeps Ctrl+E, Ctrl+K and the like for the window's commands, where a system gives them to its text fields."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._watch)

    def _watch(self, _old: QWidget | None, focused: QWidget | None) -> None:
        if isinstance(focused, QLineEdit | QPlainTextEdit | QComboBox) and focused.window() is self.parent():
            focused.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return False
        return event.modifiers() == Qt.KeyboardModifier.ControlModifier and event.key() in map(ord, "BDEHKU")


def shortcut(keys: str) -> QKeySequence:
    """On a Mac, Qt's Ctrl is Command and its Meta is Control, which stands in for keys that the system has taken."""
    if sys.platform == "darwin":
        keys = re.sub(r"^(?:Ctrl(?=\+(?:(?:Shift\+)?Space|H|M)$)|Alt(?=\+\d$))", "Meta", keys)
    return QKeySequence(keys)


def is_altgr_character(event: QKeyEvent) -> bool:
    """Windows reports AltGr as Ctrl+Alt, so typing ₢ or ° on a Brazilian keyboard must not run a command."""
    both = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
    text = event.text()
    is_shortcut_key = text.isascii() and (text.isalnum() or text in ".\\")
    return event.modifiers() & both == both and text.isprintable() and bool(text) and not is_shortcut_key
