"""What an export will look like, worked out from the start of the document so that it is instant."""

import csv
import io
from dataclasses import replace
from html import escape

from PySide6.QtGui import QFontDatabase, QTextBlockFormat, QTextCharFormat, QTextCursor, QTextOption
from PySide6.QtWidgets import QTextEdit

from edictor.document.document import Document
from edictor.document.text import SENTENCE, Text
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.registry import export
from edictor.formats.exports.typesetting import typeset
from edictor.gui.exporting.paper import LINE_END, alignment, look, with_notes
from edictor.gui.theme import colour, reading_font
from edictor.i18n import _
from edictor.progress import silent

_TOKENS = 600


def excerpt(document: Document, options: ExportOptions) -> tuple[Document, bool]:
    """The first sentences of the chosen texts, and whether they are all that there is."""
    texts, room = [], _TOKENS
    for text in options.texts_in(document):
        if room > 0:
            stop = min(text.find(SENTENCE, room), room + _TOKENS)
            texts.append(Text(text.tokens[:stop], text.block, text.images[: text.page_of(stop) + 1], text.lead))
            room -= stop
    is_whole = _TOKENS - room == sum(len(text.tokens) for text in options.texts_in(document))
    return Document(texts, document.profile, document.metadata), is_whole


class Preview(QTextEdit):
    def __init__(self) -> None:
        super().__init__(readOnly=True)
        self.setAccessibleName(_("Preview"))
        self.setPlaceholderText(_("With these options there is nothing to export here."))
        self.document().setDocumentMargin(14)

    def show_export(self, start: Document, format_name: str, options: ExportOptions) -> None:
        options = replace(options, text=0)
        self.clear()
        is_code = format_name in ("conllu", "tei")
        self.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont) if is_code else reading_font(12))
        self.setCurrentCharFormat(QTextCharFormat())  # else plain text takes the look of the last preview
        self.setTabStopDistance(self.fontMetrics().horizontalAdvance("0") * 14)
        self.setWordWrapMode(QTextOption.WrapMode.WordWrap)
        self.setLineWrapMode(QTextEdit.LineWrapMode.NoWrap if is_code else QTextEdit.LineWrapMode.WidgetWidth)
        if format_name.startswith("lexicon"):
            self._show_table(export(start, "lexicon-csv", replace(options, separator="comma")), format_name)
        elif format_name in ("html", "docx", "pdf"):
            self._show_pages(start, options)
        else:
            lines = export(start, format_name, options).decode().split("\n")
            self.setPlainText("\n".join(line[:160] if is_code else line for line in lines[:400]))
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def _show_table(self, data: bytes, format_name: str) -> None:
        rows = list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))
        header, table = [row[0] for row in rows if len(row) == 1], [row for row in rows if len(row) > 1]
        if len(table) < 2:
            return
        if format_name == "lexicon-html":  # the apostrophes are for spreadsheets
            table = [[cell.removeprefix("'") for cell in row] for row in table]
        used = [at for at in range(len(table[0])) if any(row[at] for row in table[1:])]
        written = [f"<div>{escape(line)}</div>" for line in header]
        written.append('<table width="100%" cellspacing="0" cellpadding="3">')
        for number, row in enumerate(table):
            cell = "td" if number else "th"
            cells = "".join(f'<{cell} align="left">{escape(row[at])}</{cell}>' for at in used)
            written.append(f'<tr bgcolor="{colour("stripe" if number % 2 else "paper").name()}">{cells}</tr>')
        self.setHtml("".join(written) + "</table>")

    def _show_pages(self, start: Document, options: ExportOptions) -> None:
        cursor = QTextCursor(self.document())
        for at, paragraph in enumerate(with_notes(typeset(start, options, silent))):
            block = QTextBlockFormat()
            block.setAlignment(alignment(paragraph.style, justified=False))
            block.setBottomMargin(8)
            block.setTopMargin(28 * paragraph.starts_page)
            if at:
                cursor.insertBlock()
            cursor.setBlockFormat(block)
            for span in paragraph.spans:
                cursor.insertText(span.text.replace("\n", LINE_END), look(paragraph.style, span, colour("faint")))
