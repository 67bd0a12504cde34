"""Commands on the selected tokens: joining, formats, marks, flags, inserting, moving and removing."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtWidgets import QComboBox, QLineEdit

from edictor.document import junction, structure
from edictor.document.editions import with_format, with_mark
from edictor.document.edits import rewrite
from edictor.document.parts import MARK_NAMES, Mark
from edictor.document.token import Token
from edictor.errors import EdictorError
from edictor.gui.dialogs import fill_in
from edictor.gui.edition.letter_picker import LetterPicker
from edictor.gui.theme import reading_font
from edictor.gui.workspace import Workspace
from edictor.i18n import _, plural

if TYPE_CHECKING:
    from edictor.gui.window import Window

_MOST_JOINED = 50


def change_selection(workspace: Workspace, change: Callable[[Token], Token], label: str) -> None:
    text = workspace.text
    workspace.apply(rewrite(text, {index: change(text.tokens[index]) for index in workspace.selection}), label)


def install(window: "Window") -> None:
    workspace = window.workspace
    add = partial(window.commands.add, menu="edition", needs="token")
    add("join", _("Join with the next token"), partial(_join, workspace), keys=("F4", "Ctrl+J"), icon="link", group=2)
    add(
        "unjoin",
        _("Undo the junction"),
        partial(_unjoin, workspace),
        keys=("Shift+F4", "Ctrl+Shift+J"),
        icon="unlink",
        group=2,
    )
    add(
        "insert_text", _("Insert text…"), partial(_insert, window), keys="Ctrl+Alt+I", icon="text-cursor-input", group=5
    )
    add(
        "remove_token",
        _("Remove from the transcription"),
        partial(_remove, window),
        keys="Shift+Del",
        icon="eraser",
        group=5,
    )
    add("move_back", _("Move the token back"), partial(_move, workspace, -1), keys="Alt+Shift+Left", group=5)
    add("move_forward", _("Move the token forward"), partial(_move, workspace, 1), keys="Alt+Shift+Right", group=5)
    switches: dict[str, Callable[[Token], bool]] = {}

    def add_switch(
        name: str, label: str, has: Callable[[Token], bool], put: Callable[[Token, bool], Token], **look: Any
    ) -> None:
        def toggle() -> None:
            is_on = not all(has(workspace.text.tokens[index]) for index in workspace.selection)
            change_selection(workspace, lambda token: put(token, is_on), label)

        switches[name] = has
        add(name, label, toggle, checked=False, **look)

    for name, label, letter in (
        ("bold", _("Bold"), "b"),
        ("italic", _("Italic"), "i"),
        ("underline", _("Underline"), "u"),
    ):
        has, put = partial(_has_format, letter), partial(_put_format, letter)
        add_switch(name, label, has, put, keys=f"Ctrl+{letter.upper()}", icon=name, menu="format")
    add_switch(
        "drop_capital",
        _("Drop capital"),
        lambda t: t.drop_capital,
        lambda t, on: t._replace(drop_capital=on),
        menu="format",
    )
    add_switch(
        "flag",
        _("Flag for a second look"),
        lambda t: t.flagged,
        lambda t, on: t._replace(flagged=on),
        keys="F8",
        icon="flag",
        group=6,
    )
    for kind, label in MARK_NAMES.items():
        add_switch(f"mark_{kind}", _(label), partial(_has_mark, kind), partial(_put_mark, kind), menu="marks")
    add("mark_part", _("Mark part of the token…"), partial(_mark_part, window), keys="Ctrl+M", menu="marks", group=2)

    def show_switches() -> None:
        for name, has in switches.items():
            window.commands[name].setChecked(workspace.token is not None and has(workspace.token))

    workspace.cursor_moved.connect(show_switches)
    window.context_commands["edition"] += [
        "join",
        "unjoin",
        "",
        "format",
        "marks",
        "flag",
        "",
        "insert_text",
        "remove_token",
    ]


def _has_format(letter: str, token: Token) -> bool:
    return letter in token.formats


def _put_format(letter: str, token: Token, is_on: bool) -> Token:
    return with_format(token, letter, is_on)


def _has_mark(kind: str, token: Token) -> bool:
    return any(mark.kind == kind for mark in token.marks)


def _put_mark(kind: str, token: Token, is_on: bool) -> Token:
    return with_mark(token, Mark(kind, 0, len(token.original)), is_on)


def _join(workspace: Workspace) -> None:
    text, selection = workspace.text, workspace.selection
    flow = [selection.start]
    while (following := text.neighbour(flow[-1], 1)) is not None and following in selection:
        flow.append(following)
    if len(flow) > _MOST_JOINED:
        raise EdictorError(_("Too many tokens are selected to be one word."))
    first = selection.start if len(flow) > 1 else workspace.cursor
    with workspace.one_step(_("Join")) as apply:
        for _seam in range(max(len(flow) - 1, 1)):
            apply(junction.join(text, first, workspace.profile))
        apply(rewrite(text, {first: junction.with_hyphen_mended(text.tokens[first], workspace.profile)}))
    workspace.go_to(first)


def _unjoin(workspace: Workspace) -> None:
    workspace.apply(junction.unjoin(workspace.text, workspace.cursor), _("Undo the junction"))


def _move(workspace: Workspace, step: int) -> None:
    edit, index = structure.move_token(workspace.text, workspace.cursor, step)
    workspace.apply(edit, _("Move a token"), index)


def _remove(window: "Window") -> None:
    workspace, selection = window.workspace, window.workspace.selection
    workspace.apply(structure.remove_tokens(workspace.text, selection), _("Remove tokens"), selection.start)
    window.say(
        plural(
            "{count} token was removed. Ctrl+Z brings it back.",
            "{count} tokens were removed. Ctrl+Z brings them back.",
            len(selection),
        )
    )


def _insert(window: "Window") -> None:
    from edictor.transcription.structuring import read_tokens

    workspace, field, side = window.workspace, QLineEdit(), QComboBox()
    field.setFont(reading_font())
    side.addItems([_("Before the selected token"), _("After the selected token")])
    if fill_in(window, _("Insert text"), [(_("Text"), field), (_("Where"), side)]):
        tokens = read_tokens(field.text().strip(), workspace.profile)[1]
        edit = structure.insert_tokens(workspace.text, workspace.cursor, tokens, after=side.currentIndex() == 1)
        workspace.apply(edit, _("Insert text"))


def _mark_part(window: "Window") -> None:
    workspace = window.workspace
    token = workspace.text.tokens[workspace.cursor]
    letters, kind, action = LetterPicker(token.original), QComboBox(), QComboBox()
    for name, label in MARK_NAMES.items():
        kind.addItem(_(label), name)
    action.addItems([_("Put the mark on"), _("Take the mark off")])
    hint = _("Select the letters, with the mouse or with Shift and the arrow keys.")
    if fill_in(window, _("Mark part of the token"), [(_("Letters"), letters), (_("Mark"), kind), ("", action)], hint):
        if not letters.picked:
            raise EdictorError(_("No letters were selected, so nothing was marked."))
        mark = Mark(kind.currentData(), letters.picked.start, letters.picked.stop)
        workspace.change_token(with_mark(token, mark, action.currentIndex() == 0), _("Editorial mark"))
