"""Commands on the source's layout: breaks, headers, footers and page numbers."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QComboBox, QLineEdit, QPlainTextEdit

from edictor.document import pages
from edictor.document.editions import with_mark
from edictor.document.parts import BLOCK_NAMES, BreakKind, Mark
from edictor.document.structure import held_furniture, remove_tokens
from edictor.document.text import Text
from edictor.document.token import Token
from edictor.errors import EdictorError
from edictor.gui.dialogs import ask, fill_in
from edictor.gui.edition.letter_picker import LetterPicker
from edictor.gui.theme import reading_font
from edictor.gui.workspace import Workspace
from edictor.i18n import _
from edictor.transcription.structuring import read_tokens

if TYPE_CHECKING:
    from edictor.gui.window import Window

_MARGINS: tuple[pages.Margin, ...] = ("header", "footer")


def install(window: "Window") -> None:
    workspace = window.workspace
    add = partial(window.commands.add, menu="breaks", needs="token")
    add(
        "insert_break",
        _("Insert a break…"),
        partial(_insert_break, window),
        keys="Ctrl+Alt+\\",
        icon="corner-down-left",
    )
    add("end_line", _("End the line after the token"), partial(_end_line, workspace), keys="Ctrl+L")
    add("remove_break", _("Remove the break"), partial(_remove_break, window), keys="Ctrl+Shift+Backspace")
    add("break_back", _("Move the break back"), partial(_move_break, workspace, -1), keys="Alt+Shift+Up", group=2)
    add(
        "break_forward", _("Move the break forward"), partial(_move_break, workspace, 1), keys="Alt+Shift+Down", group=2
    )
    add = partial(add, menu="margins")
    add("page_number", _("Page number…"), partial(_set_page_number, window), icon="hash")
    add(
        "make_page_number",
        _("Make the token the page number"),
        partial(_make_page_number, workspace),
        keys="Ctrl+Alt+N",
    )
    add("add_header", _("Add to the header…"), partial(_add_to_margin, window, "header"), group=2)
    add("add_footer", _("Add to the footer…"), partial(_add_to_margin, window, "footer"), group=2)
    add("move_to_header", _("Move the selection to the header"), partial(_move_to_margin, workspace, "header"), group=3)
    add("move_to_footer", _("Move the selection to the footer"), partial(_move_to_margin, workspace, "footer"), group=3)
    add("make_catchword", _("Make the selection the catchword"), partial(_make_catchword, workspace), group=3)
    window.context_commands["edition"] += ["", "breaks", "margins"]


def _insert_break(window: "Window") -> None:
    workspace = window.workspace
    letters, kind, number = LetterPicker(workspace.text.tokens[workspace.cursor].original), QComboBox(), QLineEdit()
    kinds: dict[BreakKind, str] = {"line": _("Line"), "column": _("Column"), "page": _("Page")}
    kind.addItems(list(kinds.values()))
    kind.currentIndexChanged.connect(lambda position: number.setEnabled(position == 0))
    rows = [(_("Place"), letters), (_("End of"), kind), (_("Line number"), number)]
    if fill_in(window, _("Insert a break"), rows, _("Put the caret where the break goes.")):
        chosen = list(kinds)[kind.currentIndex()]
        line_number = number.text().strip() * (chosen == "line")
        edit = pages.insert_break(workspace.text, workspace.cursor, chosen, letters.place, line_number)
        workspace.apply(edit, _("Insert a break"))


def _end_line(workspace: Workspace) -> None:
    if not workspace.text.tokens[workspace.cursor].trailing_breaks:
        workspace.apply(pages.insert_break(workspace.text, workspace.cursor, "line"), _("Insert a break"))


def _remove_break(window: "Window") -> None:
    text, index = window.workspace.text, window.workspace.cursor
    if not text.tokens[index].breaks:
        raise EdictorError(_("This token has no break."))
    question = _("The footer and header at this page break will go with it.")
    if not held_furniture(text, index) or ask(window, question, _("Remove"), _("Cancel")) == 0:
        window.workspace.apply(pages.remove_breaks(text, index), _("Remove the break"))


def _move_break(workspace: Workspace, step: int) -> None:
    edit, index = pages.move_breaks(workspace.text, workspace.cursor, step)
    workspace.apply(edit, _("Move a break"), index)


def _set_page_number(window: "Window") -> None:
    text, page = window.workspace.text, window.workspace.page
    field, margin, old = QLineEdit(), QComboBox(), pages.page_number(text, page)
    margin.addItems([_(BLOCK_NAMES[each]) for each in _MARGINS])
    field.setPlaceholderText("12r")
    if old is not None:
        field.setText(text.tokens[old].original)
        field.selectAll()
        margin.setCurrentIndex(text.tokens[old].place == "footer")
    if fill_in(window, _("Page number"), [(_("Number"), field), (_("Where"), margin)]):
        number, chosen = field.text().strip(), _MARGINS[margin.currentIndex()]
        with window.workspace.one_step(_("Page number")) as apply:
            if old is not None and (not number or text.tokens[old].place != chosen):
                apply(remove_tokens(text, [old]))
            if number:
                apply(pages.set_page_number(text, page, chosen, number))


def _require_body(text: Text, indices: range) -> None:
    is_all = text.neighbour(indices[0], -1) is None and text.neighbour(indices[-1], 1) is None
    if is_all or any(text.tokens[index].place != "body" for index in indices):
        raise EdictorError(_("Select tokens of the page's body, but not all of the text."))


def _make_page_number(workspace: Workspace) -> None:
    text, index, page = workspace.text, workspace.cursor, workspace.page
    _require_body(text, range(index, index + 1))
    on_page, number = text.page_range(page), text.tokens[index].original
    margin: pages.Margin = "header" if index - on_page.start <= on_page.stop - index else "footer"
    with workspace.one_step(_("Page number")) as apply:
        apply(remove_tokens(text, [index]))
        apply(pages.set_page_number(text, page, margin, number))


def _add_to_margin(window: "Window", margin: pages.Margin) -> None:
    workspace, field = window.workspace, QPlainTextEdit(tabChangesFocus=True)
    field.setFont(reading_font())
    field.setFixedHeight(110)
    if fill_in(window, _(BLOCK_NAMES[margin]), [(_("Text"), field)]):
        tokens = read_tokens(field.toPlainText().strip(), workspace.profile)[1]
        workspace.apply(pages.add_to_margin(workspace.text, workspace.page, margin, tokens), _(BLOCK_NAMES[margin]))


def _make_catchword(workspace: Workspace) -> None:
    _move_to_margin(workspace, "footer", lambda token: with_mark(token, Mark("catchword", 0, len(token.original))))


def _move_to_margin(
    workspace: Workspace, margin: pages.Margin, change: Callable[[Token], Token] = lambda token: token
) -> None:
    text, selection = workspace.text, workspace.selection
    _require_body(text, selection)
    page = text.page_of(selection.start)
    with workspace.one_step(_(BLOCK_NAMES[margin])) as apply:
        moved = pages.as_margin_paragraph([change(text.tokens[index]) for index in selection])
        apply(remove_tokens(text, selection))
        apply(pages.add_to_margin(text, page, margin, moved))
