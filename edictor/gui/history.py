"""The Edit menu's undo, redo and clipboard, which act on the field being typed in, else on the document."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication, QLineEdit, QPlainTextEdit

from edictor.document.spacing import is_spaced
from edictor.gui.commands import TOKEN_TABS
from edictor.gui.reading.text_view import TextView
from edictor.gui.workspace import Workspace
from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.window import Window


def install(window: "Window") -> None:
    add = partial(window.commands.add, menu="edit", settles=False)
    undo = add("undo", _("Undo"), partial(_step, window, -1), keys="Ctrl+Z", icon="undo-2")
    redo = add("redo", _("Redo"), partial(_step, window, 1), keys=("Ctrl+Shift+Z", "Ctrl+Y"), icon="redo-2")
    history = window.workspace.history
    history.undoTextChanged.connect(lambda step: undo.setText(_("Undo: {step}", step=step) if step else _("Undo")))
    history.redoTextChanged.connect(lambda step: redo.setText(_("Redo: {step}", step=step) if step else _("Redo")))
    for name, label, keys in (
        ("cut", _("Cut"), "Ctrl+X"),
        ("copy", _("Copy"), "Ctrl+C"),
        ("paste", _("Paste"), "Ctrl+V"),
        ("selectAll", _("Select all"), "Ctrl+A"),
    ):
        add(name, label, partial(_clipboard, window, name), keys=keys, group=2)


def _step(window: "Window", direction: int) -> None:
    field, history = window.focusWidget(), window.workspace.history
    if isinstance(field, QPlainTextEdit):
        is_available = field.document().isUndoAvailable() if direction < 0 else field.document().isRedoAvailable()
        if is_available:
            (field.undo if direction < 0 else field.redo)()
            return
    window.workspace.settle()
    if direction < 0 and history.canUndo():
        window.say(_("Undone: {step}", step=history.undoText()))
        history.undo()
    elif direction > 0 and history.canRedo():
        window.say(_("Redone: {step}", step=history.redoText()))
        history.redo()


def _clipboard(window: "Window", name: str) -> None:
    field, workspace = window.focusWidget(), window.workspace
    if isinstance(field, QLineEdit | QPlainTextEdit):
        getattr(field, name)()
    elif window.tab_name in TOKEN_TABS and workspace.text.tokens:
        if name == "copy":
            QApplication.clipboard().setText(_selected_text(workspace, window.tab_name == "morphology"))
        elif name == "selectAll":
            workspace.go_to(len(workspace.text.tokens))
            workspace.go_to(0, extend=True)
        elif name == "paste" and isinstance(field, TextView) and (pasted := QApplication.clipboard().text().split()):
            field.typed.emit(" ".join(pasted))


def _selected_text(workspace: Workspace, with_tags: bool) -> str:
    tokens = [workspace.text.tokens[index] for index in workspace.selection]
    if with_tags:
        level = workspace.profile.tagging_level
        words = ((word, token.tag(at).value) for token in tokens for at, word in enumerate(token.segments(level)))
        return " ".join(f"{word}/{tag}" if tag else word for word, tag in words)
    pieces: list[str] = []
    for at, token in enumerate(tokens):
        if form := token.form_at(workspace.level):
            gap = "\n\n" if token.opened("paragraph") else " " * is_spaced(tokens[at - 1], token)
            pieces += (gap * bool(pieces), form)
    return "".join(pieces)
