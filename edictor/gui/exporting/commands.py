"""The export and print commands, which all lead to the one dialog."""

from functools import partial
from typing import TYPE_CHECKING

from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.window import Window


def install(window: "Window") -> None:
    def show(*formats: str, prints: bool = False) -> None:
        from edictor.gui.exporting.dialog import ExportDialog

        dialog = ExportDialog(window, formats, prints)
        dialog.exec()
        dialog.deleteLater()

    add = partial(window.commands.add, menu="export")
    add("export", _("Export…"), show, keys="Ctrl+E", icon="file-output")
    add("export_text", _("Export the text…"), partial(show, "txt", "html", "docx", "pdf"), group=2)
    add("export_lexicon", _("Export the lexicon of editions…"), partial(show, "lexicon-csv", "lexicon-html"), group=2)
    add("export_tagged", _("Export tagged sentences…"), partial(show, "tagged", "conllu"), group=2)
    add("print", _("Print…"), partial(show, "pdf", prints=True), menu="file", group=6, keys="Ctrl+P", icon="printer")
