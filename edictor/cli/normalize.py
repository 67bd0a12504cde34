"""`edictor normalize`: automatic edition of documents or of lists of words, and training a model for it."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator
from functools import partial
from itertools import groupby
from pathlib import Path

from edictor.cli import batch
from edictor.document.document import Document
from edictor.document.profile import default_profile
from edictor.document.token import Token, canonical
from edictor.errors import EdictorError
from edictor.files import read_text
from edictor.formats.native import write_native
from edictor.formats.reading import read_document
from edictor.i18n import _, plural
from edictor.spelling import project
from edictor.spelling.automatic import edit_document
from edictor.spelling.learning import documents_in, edited_sentences, learn_model
from edictor.spelling.lexicon import Lexicon
from edictor.spelling.model import DEFAULT_THRESHOLD
from edictor.spelling.model_file import packed
from edictor.spelling.training import Pairs


def add_arguments(parser: ArgumentParser) -> None:
    batch.add_arguments(parser, "DOC")
    task = parser.add_mutually_exclusive_group()
    task.add_argument(
        "--words", action="store_true", help=_("read a token a line, and write each with its modern form")
    )
    task.add_argument(
        "--train", action="store_true", help=_("learn a spelling model from the confirmed editions of the inputs")
    )
    parser.add_argument("--model", type=Path, metavar="M", help=_("a spelling model to use instead of the profile's"))
    parser.add_argument("--lexicon", type=Path, metavar="L", help=_("a lexicon CSV, or a folder of edited documents"))
    parser.add_argument(
        "--threshold",
        type=_share,
        metavar="T",
        help=_(
            "the least confidence of a change, from 0 to 1 (default: {default}; with --words, 0)",
            default=DEFAULT_THRESHOLD,
        ),
    )


def _share(text: str) -> float:
    try:
        if 0 <= (share := float(text.replace(",", "."))) <= 1:
            return share
    except ValueError:
        pass
    raise ArgumentTypeError(_("“{text}” is not a number from 0 to 1", text=text))


def run(arguments: Namespace) -> int:
    if arguments.train:
        if not arguments.output or arguments.model or arguments.lexicon or arguments.threshold is not None:
            raise EdictorError(_("--train takes documents and -o MODEL, and no other option."))
        return batch.run_as_one(arguments, _train)
    skipped: list[EdictorError] = []
    lexicon = project.lexicon_at(arguments.lexicon, default_profile(), skipped) if arguments.lexicon else None
    _report(skipped)
    if arguments.words:
        work = partial(_edit_words, arguments.model, lexicon or Lexicon(), arguments.threshold or 0)
        return batch.run(arguments, work, ".tsv", folder_suffixes=(".txt",), joinable=True)
    threshold = DEFAULT_THRESHOLD if arguments.threshold is None else arguments.threshold
    work = partial(_edit_file, arguments.model, lexicon, threshold)
    return batch.run(arguments, work, ".xml", folder_suffixes=(".xml",))


def _documents(path: Path) -> Iterator[Document]:
    skipped: list[EdictorError] = []
    yield from documents_in(path, skipped) if path.is_dir() else [read_document(path).document]
    _report(skipped)


def _report(skipped: list[EdictorError]) -> None:
    for error in skipped:
        print(_("Skipped: {problem}", problem=error), file=sys.stderr)


def _edit_file(
    model: Path | None, lexicon: Lexicon | None, threshold: float, source: Path, target: Path | None
) -> bytes:
    imported = read_document(source)
    for note in imported.notes:
        print(note, file=sys.stderr)
    document, skipped = imported.document, list[EdictorError]()
    adviser = project.adviser_for(document, source, skipped, model, lexicon)
    _report(skipped)
    edited = edit_document(document, adviser, threshold)
    print(f"{source}:", plural("{count} token edited", "{count} tokens edited", edited), file=sys.stderr)
    return b"".join(write_native(document, target or source))


def _edit_words(model: Path | None, lexicon: Lexicon, threshold: float, source: Path, _target: Path | None) -> bytes:
    """A line of output for each line of input. Anything after a tab is left out."""
    lines = read_text(source).split("\n")
    tokens = [line.partition("\t")[0].strip() for line in (lines if lines[-1] else lines[:-1])]
    adviser = project.adviser_for(Document(), None, [], model, lexicon)
    sentences = [[canonical(token) for token in group] for filled, group in groupby(tokens, bool) if filled]
    guessed = (guesses for sentence in adviser.model.guess(sentences) for guesses in sentence)
    rows = []
    for token in tokens:
        if token:
            form, confidence = (guesses := next(guessed))[0]
            if token in lexicon:
                form, _forms, confidence, *_rest = adviser.rank(
                    Token(token), [canonical(token)], [guesses], adviser.profile.top_level
                )[0]
            token += "\t" + (form if confidence >= threshold and form != canonical(token) else token)
        rows.append(token + "\n")
    return "".join(rows).encode()


def _train(sources: list[Path], _target: Path | None) -> bytes:
    sentences: list[Pairs] = []
    for source in sources:
        sentences += (sentence for document in _documents(source) for sentence in edited_sentences(document))
    print(
        plural("Learning from {count} edited sentence…", "Learning from {count} edited sentences…", len(sentences)),
        file=sys.stderr,
    )
    return packed(learn_model(sentences))
