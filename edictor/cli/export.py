"""`edictor export`: documents in the formats that readers, linguists and other programs take."""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from functools import partial
from pathlib import Path

from edictor.cli import batch
from edictor.errors import EdictorError
from edictor.formats.exports.options import LAYOUTS, ORDERS, SEPARATORS, ExportOptions
from edictor.formats.exports.registry import FORMATS, export
from edictor.formats.reading import read_document
from edictor.i18n import N_, _

# Each flag sets the option of its name; one that starts with `no-` clears it.
_SWITCHES = {
    "confirmed-only": N_("leave out the machine's unconfirmed editions"),
    "analysis-only": N_("leave out ignored material, headers and footers"),
    "phonological": N_("use the phonological form where there is one"),
    "header": N_("start with lines that name the document"),
    "ids": N_("give each sentence its id"),
    "pages": N_("mark the pages"),
    "subtypes": N_("show the subtypes of sections, paragraphs, sentences and tokens"),
    "lemmas": N_("write word/TAG/lemma"),
    "no-brackets": N_("leave out the editorial brackets"),
    "no-comments": N_("leave out the comments"),
    "no-facsimile": N_("leave out the page images"),
}


def _option(flag: str) -> str:
    return flag.removeprefix("no-").replace("-", "_")


def _for_formats(option: str, summary: str) -> str:
    names = [name for name, kind in FORMATS.items() if option in kind.options]
    return summary if len(names) == len(FORMATS) else f"{summary} [{', '.join(names)}]"


def add_arguments(parser: ArgumentParser) -> None:
    batch.add_arguments(parser, "DOC.xml")
    parser.add_argument("--format", required=True, choices=FORMATS, metavar="F", help=", ".join(FORMATS))
    parser.add_argument("--level", default="", metavar="orig|CODE", help=_("the edition level (default: the highest)"))
    parser.add_argument("--text", type=int, default=0, metavar="N", help=_("only the Nth text of the file"))
    layout = _("where lines end (default: lines for the original, else paragraphs)")
    parser.add_argument("--layout", default="", choices=LAYOUTS, help=_for_formats("layout", layout))
    for flag, summary in _SWITCHES.items():
        action = "store_false" if flag.startswith("no-") else "store_true"
        parser.add_argument(
            f"--{flag}", dest=_option(flag), action=action, help=_for_formats(_option(flag), _(summary))
        )
    order = _("the order of the lexicon (default: grouped)")
    parser.add_argument("--order", default="grouped", choices=ORDERS, help=_for_formats("order", order))
    separator = _("what parts the columns (default: a semicolon, or what Excel expects on Windows)")
    parser.add_argument("--separator", default="", choices=SEPARATORS, help=_for_formats("separator", separator))


def run(arguments: Namespace) -> int:
    kind = FORMATS[arguments.format]
    flags = ("level", "text", "layout", "order", "separator", *_SWITCHES)
    options = ExportOptions(**{_option(flag): getattr(arguments, _option(flag)) for flag in flags})
    for flag in flags[1:]:
        name = _option(flag)
        if name not in kind.options and getattr(options, name) != getattr(ExportOptions(), name):
            raise EdictorError(_("--{flag} does not apply to the format {name}.", flag=flag, name=arguments.format))
    if arguments.format == "docx" and not arguments.output:
        raise EdictorError(_("A Word document needs a file: name one with -o."))
    work = partial(_export_file, arguments.format, options)
    return batch.run(arguments, work, kind.suffix, folder_suffixes=(".xml",), joinable=kind.joinable)


def _export_file(format_name: str, options: ExportOptions, source: Path, target: Path | None) -> bytes:
    imported = read_document(source)
    for note in imported.notes:  # what a file in another format lost on the way in
        print(note, file=sys.stderr)
    return export(imported.document, format_name, replace(options, name=source.stem, target=target))
