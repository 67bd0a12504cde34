"""Commands on sentences, paragraphs, sections and texts."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit

from edictor.document import structure
from edictor.document.parts import BLOCK_NAMES, BlockKind
from edictor.errors import EdictorError
from edictor.gui.dialogs import ask, fill_in
from edictor.gui.workspace import Workspace
from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.window import Window


def install(window: "Window") -> None:
    workspace = window.workspace
    add = partial(window.commands.add, menu="blocks", needs="token")
    add(
        "end_sentence",
        _("End the sentence after the token"),
        partial(_end, workspace, "sentence"),
        keys=("Ctrl+.", "Ctrl+Alt+."),
    )
    add(
        "end_paragraph",
        _("End the paragraph after the token"),
        partial(_end, workspace, "paragraph"),
        keys="Ctrl+Alt+P",
    )
    add("start_section", _("Start a section at this paragraph"), partial(_start_section, workspace))
    add(
        "merge_sentence",
        _("Merge the sentence with the previous one"),
        partial(_merge, workspace, "sentence"),
        keys="Ctrl+Shift+M",
        group=2,
    )
    add(
        "merge_paragraph",
        _("Merge the paragraph with the previous one"),
        partial(_merge, workspace, "paragraph"),
        group=2,
    )
    add("merge_section", _("Merge the section with the previous one"), partial(_merge, workspace, "section"), group=2)
    add("sentence_properties", _("Sentence properties…"), partial(_edit_properties, window, "sentence"), group=3)
    add("paragraph_properties", _("Paragraph properties…"), partial(_edit_properties, window, "paragraph"), group=3)
    add("section_properties", _("Section properties…"), partial(_edit_properties, window, "section"), group=3)
    add("select_sentence", _("Select the sentence"), partial(_select, workspace, "sentence"), group=4)
    add("select_paragraph", _("Select the paragraph"), partial(_select, workspace, "paragraph"), group=4)
    add("select_section", _("Select the section"), partial(_select, workspace, "section"), group=4)
    add("margin_properties", _("Header or footer properties…"), partial(_edit_margin, window), menu="margins", group=4)
    add = partial(window.commands.add, menu="texts")
    add("add_text", _("Add an empty text"), partial(_add_text, window))
    add("start_text", _("Start a new text at this paragraph"), partial(_start_text, workspace), needs="token")
    add("remove_text", _("Remove this text…"), partial(_remove_text, window))
    window.context_commands["edition"].append("blocks")
    window.context_commands["structure"] += [
        *("sentence_properties", "paragraph_properties", "section_properties", "comments", ""),
        *("merge_sentence", "merge_paragraph", "start_section", "start_text", ""),
        *("select_sentence", "select_paragraph"),
    ]


def _end(workspace: Workspace, kind: BlockKind) -> None:
    if (following := workspace.text.neighbour(workspace.cursor, 1)) is not None:
        workspace.apply(structure.start_block(workspace.text, following, kind), _("Split"))


def _start_section(workspace: Workspace) -> None:
    start = workspace.text.start_of("paragraph", workspace.cursor)
    edit = structure.start_block(workspace.text, workspace.cursor if start is None else start, "section")
    workspace.apply(edit, _("Split"))


def _merge(workspace: Workspace, kind: BlockKind) -> None:
    workspace.apply(structure.merge_block(workspace.text, workspace.cursor, kind), _("Merge"))


def _select(workspace: Workspace, kind: BlockKind) -> None:
    if extent := workspace.text.extent(kind, workspace.cursor):
        workspace.go_to(extent[-1])
        workspace.go_to(extent[0], extend=True)


def _edit_margin(window: "Window") -> None:
    place = window.workspace.text.tokens[window.workspace.cursor].place
    if place == "body":
        raise EdictorError(_("Select a token of the header or footer first."))
    _edit_properties(window, place)


def _edit_properties(window: "Window", kind: BlockKind) -> None:
    workspace = window.workspace
    block = workspace.text.block_at(kind, workspace.cursor)
    if block is None:
        raise EdictorError(_("A page number is a single token."))
    subtype, language = QComboBox(), QLineEdit(block.language)
    known = (each.name for each in workspace.profile.subtypes if each.element == kind)
    subtype.addItems(list(dict.fromkeys(("", *known, block.subtype))))
    subtype.setCurrentText(block.subtype)
    formats = {"b": QCheckBox(_("Bold")), "i": QCheckBox(_("Italic")), "u": QCheckBox(_("Underline"))}
    for letter, box in formats.items():
        box.setChecked(letter in block.formats)
    has_subtype = kind not in ("header", "footer")
    rows = [(_("Subtype"), subtype), (_("Language"), language), *(("", box) for box in formats.values())]
    hint = _("Name a language only for a foreign passage, which is then left out of tagging.")
    if fill_in(window, _(BLOCK_NAMES[kind]), rows if has_subtype else rows[1:], hint):
        listed = ",".join(letter for letter, box in formats.items() if box.isChecked())
        block = block.having(t=subtype.currentText() if has_subtype else kind, l=language.text().strip(), f=listed)
        workspace.apply(structure.set_block(workspace.text, workspace.cursor, block), _("Properties"))


def _add_text(window: "Window") -> None:
    workspace = window.workspace
    workspace.apply(structure.add_text(workspace.document), _("Add a text"))
    workspace.go_to(0, text=workspace.document.texts[-1])
    window.show_tab("transcription")


def _start_text(workspace: Workspace) -> None:
    position = workspace.document.texts.index(workspace.text)
    workspace.apply(structure.start_text(workspace.document, workspace.text, workspace.cursor), _("Add a text"))
    workspace.go_to(0, text=workspace.document.texts[position + 1])


def _remove_text(window: "Window") -> None:
    workspace = window.workspace
    edit = structure.remove_text(workspace.document, workspace.text)
    if ask(window, _("Remove this text, with all its editions and tags?"), _("Remove"), _("Cancel")) == 0:
        workspace.apply(edit, _("Remove a text"))
