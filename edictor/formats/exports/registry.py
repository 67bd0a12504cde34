"""The export formats, and the one call that writes any of them."""

from importlib import import_module
from typing import NamedTuple

from edictor.document.document import Document
from edictor.formats.exports.options import ExportOptions
from edictor.i18n import N_
from edictor.progress import Progress, silent


class ExportFormat(NamedTuple):
    label: str
    suffix: str
    options: frozenset[str]  # the fields of ExportOptions that it heeds
    joinable: bool = False  # two results end to end are still a valid file


def _options(names: str) -> frozenset[str]:
    return frozenset(("text", "confirmed_only", *names.split()))


_WORDING = "level layout analysis_only phonological brackets "
# Each is written by the module of its name, whose `write(document, options, progress)` returns the bytes.
FORMATS = {
    "txt": ExportFormat(N_("Plain text"), ".txt", _options(_WORDING + "header ids pages subtypes"), True),
    "html": ExportFormat(N_("Web edition"), ".html", _options(_WORDING + "subtypes comments facsimile")),
    "docx": ExportFormat(N_("Word document"), ".docx", _options(_WORDING + "pages subtypes comments")),
    "tagged": ExportFormat(N_("Tagged sentences"), ".tagged.txt", _options("level header ids pages lemmas"), True),
    "conllu": ExportFormat(N_("CoNLL-U treebank"), ".conllu", _options("level"), True),
    "tei": ExportFormat(N_("TEI P5"), ".tei.xml", _options("")),
    "lexicon-csv": ExportFormat(N_("Lexicon for a spreadsheet"), ".csv", _options("order separator header")),
    "lexicon-html": ExportFormat(N_("Lexicon as a web page"), ".lexicon.html", _options("order")),
}


def export(document: Document, format_name: str, options: ExportOptions, progress: Progress = silent) -> bytes:
    options.level_in(document)  # a mistaken level is an error even where the format holds every level
    # On demand: python-docx and Jinja are slow to import.
    writer = import_module(f"edictor.formats.exports.{format_name.replace('-', '_')}")
    return bytes(writer.write(document, options, progress))
