"""`edictor convert`: any readable format to a native document."""

import sys
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from edictor.cli import batch
from edictor.document.document import Document
from edictor.document.profile import Profile
from edictor.errors import EdictorError
from edictor.formats.imports.merging import merge_tags, read_tags
from edictor.formats.legacy_preferences import read_profile
from edictor.formats.native import write_native
from edictor.formats.reading import read_document
from edictor.i18n import _


def add_arguments(parser: ArgumentParser) -> None:
    batch.add_arguments(parser)
    parser.description = _(
        "Turns any readable format into an E-Dictor document. Several inputs, or a folder, are the pages of one "
        "document, unless -o names a folder."
    )
    parser.add_argument("--encoding", help=_("the encoding of text files, such as cp1252 (default: recognised)"))
    parser.add_argument("--profile", type=Path, metavar="FILE", help=_("a profile or 1.0's preferences to use"))
    parser.add_argument("--tags", type=Path, metavar="FILE", help=_("a tagged file whose tags to merge in"))


def run(arguments: Namespace) -> int:
    profile = read_profile(arguments.profile) if arguments.profile else None
    settings = (profile, arguments.encoding, arguments.tags)
    output = Path(arguments.output or "")
    for kept in filter(None, (arguments.profile, arguments.tags)):
        if not arguments.overwrite and output.is_file() and kept.is_file() and output.samefile(kept):
            raise EdictorError(_("it is an input, so it was not replaced. Give another -o, or add --overwrite."), kept)
    if batch.names_folder(arguments.output, len(arguments.inputs)):
        return batch.run(arguments, partial(_convert, *settings), ".xml")
    return batch.run_as_one(arguments, partial(_convert, *settings))


def _convert(
    profile: Profile | None, encoding: str | None, tags: Path | None, sources: Path | list[Path], target: Path | None
) -> bytes:
    imported = read_document(sources, profile, encoding)
    for note in imported.notes:
        print(note, file=sys.stderr)
    if imported.guessed_encoding:
        warning = _("the encoding is a guess: {encoding}. If the accents are wrong, give --encoding.")
        name = sources if isinstance(sources, Path) else sources[0] if len(sources) == 1 else None
        print(EdictorError(warning.format(encoding=imported.guessed_encoding), name), file=sys.stderr)
    if tags:
        _merge(imported.document, tags, encoding)
    return b"".join(write_native(imported.document, target or Path("document.xml")))


def _merge(document: Document, path: Path, encoding: str | None) -> None:
    words = read_tags(path, document.profile, encoding)
    merger = max((merge_tags(document, text, words) for text in document.texts), key=lambda each: each.merged)
    if not merger.merged:
        raise EdictorError(_("none of its words is in the text, so no tag was merged."), path)
    document.apply(merger.edit)
    for line in (*merger.mismatches, merger.summary()):
        print(f"{path}: {line}", file=sys.stderr)
