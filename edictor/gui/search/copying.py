"""A concordance on the clipboard, in columns that a spreadsheet takes."""

from collections.abc import Iterable

from PySide6.QtWidgets import QApplication

from edictor.formats.exports.lexicon_csv import as_text
from edictor.gui.concordance import Line


def copy_lines(lines: Iterable[Line]) -> None:
    rows = ("\t".join(map(_cell, (*line[:4], *line.extra))) for line in lines)
    QApplication.clipboard().setText("".join(row + "\n" for row in rows))


def _cell(text: str) -> str:
    cell = as_text(" ".join(text.split()))
    return '"' + cell.replace('"', '""') + '"' if cell.startswith('"') else cell
