"""The Export dialog: a format, its options and a preview."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QDesktopServices, QPageLayout
from PySide6.QtWidgets import (
    QDialog,
    QFileDialog,
    QGridLayout,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QProgressDialog,
    QPushButton,
)

from edictor.errors import Cancelled, EdictorError
from edictor.files import write_atomically
from edictor.formats.exports.catalogue import title_of
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.registry import FORMATS, export
from edictor.formats.exports.typesetting import Paragraph, typeset
from edictor.gui.background import wait_for
from edictor.gui.dialogs import plain_label
from edictor.gui.exporting import paper
from edictor.gui.exporting.form import OptionsForm
from edictor.gui.exporting.preview import Preview, excerpt
from edictor.i18n import N_, _
from edictor.locations import user_folder
from edictor.progress import Progress

if TYPE_CHECKING:
    from edictor.gui.window import Window

_FORMATS = {**FORMATS, "pdf": FORMATS["docx"]._replace(label=N_("PDF or printer"), suffix=".pdf")}
_PURPOSES = {
    "txt": N_("The text alone, at any level."),
    "html": N_("One page to publish, with a switch between levels, the images and the notes. It needs no internet."),
    "docx": N_("The text at any level, for Word or LibreOffice."),
    "pdf": N_("The text at any level, on numbered pages."),
    "tagged": N_("Each word with its tag, as in the Tycho Brahe corpus."),
    "conllu": N_("Tags, lemmas and dependencies, for Universal Dependencies tools."),
    "tei": N_("Everything in the document, for archives and other editors."),
    "lexicon-csv": N_("Each edited word with its forms and its count, for Excel or LibreOffice."),
    "lexicon-html": N_("Each edited word with its forms and its count, to read or publish."),
}


class ExportDialog(QDialog):
    def __init__(self, window: "Window", wanted: Sequence[str], prints: bool) -> None:
        """It opens on the `wanted` format that was used last; with none wanted, on the last of all."""
        super().__init__(window)
        self._window, self._document, self._prints = window, window.workspace.document, prints
        self.setWindowTitle(_("Print") if prints else _("Export"))
        self.formats, self.preview = QListWidget(), Preview()
        self.form = OptionsForm(self._document, window.settings)
        self._purpose, self._extent = plain_label(wrap=True), plain_label(faint=True)
        self.formats.setAccessibleName(_("File format"))
        for name in _PURPOSES:
            item = QListWidgetItem(_(_FORMATS[name].label), self.formats)
            item.setSizeHint(QSize(self.fontMetrics().horizontalAdvance(item.text()) + 24, 30))
        self._lay_out()
        offered = list(wanted or _PURPOSES)
        first = next((name for name in window.settings.get("export/formats", [""]) if name in offered), offered[0])
        self.formats.currentRowChanged.connect(self._show_format)
        self.formats.setCurrentRow(list(_PURPOSES).index(first))
        self.form.changed.connect(self._show_preview)
        self.form.changed.connect(lambda: self.form.remember(self.format_name))
        self.formats.setFocus()

    def _lay_out(self) -> None:
        buttons = QHBoxLayout()  # not a QDialogButtonBox, which reorders its buttons as they are hidden and shown
        buttons.addStretch()

        def button(label: str, work: Callable[[], None]) -> QPushButton:
            buttons.addWidget(made := QPushButton(label, autoDefault=False))
            made.clicked.connect(lambda: self._window.commands.run(work))
            return made

        self.browse_button = button(_("Preview in the browser"), self._browse)
        self.print_button = button(_("Print…"), self._print)
        self.export_button = button(_("Export…"), self._export)
        button(_("Cancel"), self.reject)
        self.formats.setFixedWidth(self.formats.sizeHintForColumn(0) + 6)
        self.form.setFixedWidth(260)
        grid = QGridLayout(self)
        grid.setHorizontalSpacing(16)
        grid.addWidget(self.formats, 0, 0, 2, 1)
        grid.addWidget(self.form, 0, 1, 2, 1)
        grid.addWidget(self._purpose, 0, 2)
        grid.addWidget(self.preview, 1, 2)
        grid.addWidget(self._extent, 2, 2)
        grid.addLayout(buttons, 3, 0, 1, 3)
        grid.setRowStretch(1, 1)
        grid.setColumnStretch(2, 1)
        self.resize(1120, 620)

    @property
    def format_name(self) -> str:
        return list(_PURPOSES)[self.formats.currentRow()]

    @property
    def _options(self) -> ExportOptions:
        return replace(self.form.options, name=Path(self._window.files.name).stem)

    def _show_format(self) -> None:
        name = self.format_name
        self.form.show_options(name, _FORMATS[name].options)
        self._purpose.setText(_(_PURPOSES[name]))
        self.print_button.setVisible(name == "pdf")
        self.browse_button.setVisible(name.endswith("html"))
        (self.print_button if self._prints and name == "pdf" else self.export_button).setDefault(True)
        self._show_preview()

    def _show_preview(self) -> None:
        start, is_whole = excerpt(self._document, self._options)
        self.preview.show_export(start, self.format_name, self._options)
        self._extent.setText("" if is_whole else _("The preview covers only the start of the text."))

    def _export(self) -> None:
        path = self._choose_file()
        if path is None:
            return
        content = self._content(replace(self._options, target=path))
        wait_for(self, _("Exporting…"), lambda progress: write_atomically(path, content), can_cancel=False)
        self._finish(_("Exported to {path}", path=path))

    def _choose_file(self) -> Path | None:
        files, kind, options = self._window.files, _FORMATS[self.format_name], self._options
        # The level keeps one export from replacing another, or the transcription that the document came from.
        level = f"-{options.level}" if self.format_name in ("txt", "docx", "pdf") and options.level.isalnum() else ""
        suggested = files.folder / f"{options.name}{level}{kind.suffix}"
        dialog = QFileDialog(self, _("Export"), str(suggested), f"{_(kind.label)} (*{suggested.suffix})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suggested.suffix)
        path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        saved = self._window.workspace.path
        if path and saved and path.exists() and saved.exists() and path.samefile(saved):
            raise EdictorError(_("it is the open document, so it was not replaced. Choose another name."), path)
        return path

    def _content(self, options: ExportOptions) -> bytes:
        name = self.format_name
        if name != "pdf":
            document = self._document.snapshot()
            return wait_for(self, _("Exporting…"), lambda progress: export(document, name, options, progress))
        paragraphs = self._paragraphs()
        with self._watched() as progress:
            return paper.pdf(paragraphs, title_of(options.texts_in(self._document)[0], options), progress)

    def _paragraphs(self) -> list[Paragraph]:
        document, options = self._document.snapshot(), self._options
        return wait_for(self, _("Exporting…"), lambda progress: list(typeset(document, options, progress)))

    @contextmanager
    def _watched(self) -> Iterator[Progress]:
        """Progress for painting, which stays on the interface thread."""
        dialog = QProgressDialog(_("Setting the pages…"), _("Cancel"), 0, 1000, self, minimumDuration=300)
        dialog.setWindowModality(Qt.WindowModality.WindowModal)

        def report(done: float) -> None:
            dialog.setValue(int(done * 999))
            if dialog.wasCanceled():
                raise Cancelled

        try:
            yield report
        finally:
            dialog.reset()
            dialog.deleteLater()

    def _browse(self) -> None:
        user_folder().mkdir(parents=True, exist_ok=True)
        path = user_folder() / "preview.html"
        write_atomically(path, self._content(self._options))
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(str(path))):
            raise EdictorError(_("no browser could be started to show it."), path)

    def _print(self) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter

        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(self._options.name)
        printer.setPageMargins(paper.MARGINS, QPageLayout.Unit.Millimeter)
        dialog = QPrintDialog(printer, self)
        is_accepted = dialog.exec()
        dialog.deleteLater()
        if is_accepted:
            pages = range(printer.fromPage(), printer.toPage() + 1) if printer.fromPage() else None
            paragraphs = self._paragraphs()
            try:
                with self._watched() as progress:
                    paper.print_on(printer, paragraphs, progress, pages)
            except Cancelled:
                printer.abort()
                raise
            self._finish(_("The text was sent to the printer."))

    def _finish(self, message: str) -> None:
        used = self._window.settings.get("export/formats", [""])
        self._window.settings.set("export/formats", list(dict.fromkeys([self.format_name, *used])))
        self._window.say(message)
        self.accept()
