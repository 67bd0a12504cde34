"""File > Import: pages from a folder, a further text, and tags."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QFileDialog

from edictor.errors import EdictorError
from edictor.gui.background import wait_for
from edictor.gui.dialogs import ask, tell
from edictor.i18n import _, plural

if TYPE_CHECKING:
    from edictor.gui.window import Window


def install(window: "Window") -> None:
    add = partial(window.commands.add, menu="import")
    add("import_file", _("Word, TEI or another format…"), window.files.choose, needs="nothing")
    add("import_folder", _("A folder of pages (PAGE, ALTO)…"), partial(_import_folder, window), needs="nothing")
    add("import_text", _("A file as a further text…"), partial(_import_text, window), group=2)
    add("import_tags", _("Tags…"), partial(_import_tags, window), group=2)


def _import_folder(window: "Window") -> None:
    if folder := QFileDialog.getExistingDirectory(window, _("Import a folder of pages"), str(window.files.folder)):
        window.files.open(Path(folder))


def _import_text(window: "Window") -> None:
    from edictor.formats.imports.binding import add_texts
    from edictor.formats.reading import in_natural_order

    names, _kind = QFileDialog.getOpenFileNames(window, _("Import a further text"), str(window.files.folder))
    imported = window.files.read(in_natural_order(map(Path, names))) if names else None
    if imported is None:
        return
    workspace = window.workspace
    first = len(workspace.document.texts)
    workspace.apply(add_texts(workspace.document, imported.document), _("Import a further text"))
    workspace.go_to(0, text=workspace.document.texts[first])
    added = plural("{count} text was added.", "{count} texts were added.", len(imported.document.texts))
    window.say(added)
    if imported.notes:
        tell(
            window, added + " " + _("Some of the file could not be carried over as it was."), "\n".join(imported.notes)
        )


def _import_tags(window: "Window") -> None:
    from edictor.formats.imports.merging import merge_tags, read_tags
    from edictor.gui.importing.mismatches import MismatchPanel

    workspace = window.workspace
    if not workspace.text.tokens:
        raise EdictorError(_("Transcribe some text first."))
    name, _kind = QFileDialog.getOpenFileName(window, _("Import tags"), str(window.files.folder))
    if not name:
        return
    document, text = workspace.document, workspace.text
    # The wait is modal, so the document stands still while the other thread reads it.
    merger = wait_for(
        window,
        _("Merging tags…"),
        lambda progress: merge_tags(document, text, read_tags(Path(name), document.profile, progress=progress)),
    )
    if not merger.merged:
        raise EdictorError(_("none of its words is in the text, so no tag was merged."), name)
    if merger.replaced:
        question = plural(
            "The file differs from {count} tag that was already revised. Replace it?",
            "The file differs from {count} tags that were already revised. Replace them?",
            merger.replaced,
        )
        if ask(window, question, _("Replace"), _("Cancel")):
            return
    workspace.apply(merger.edit, _("Import tags"))
    if "morphology" in window.tabs:
        window.show_tab("morphology")
    window.say(merger.summary())
    if merger.mismatches:
        panel = window.show_panel("mismatches", _("Imported tags"), lambda: MismatchPanel(window))
        assert isinstance(panel, MismatchPanel)
        panel.show_merger(merger)
