"""edictor tag: a document, a sentence a line, or CoNLL-U."""

import re
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from edictor.cli import batch
from edictor.cli.train import terminal_progress
from edictor.document.tagsets import tag_and_features
from edictor.document.token import canonical
from edictor.errors import EdictorError
from edictor.files import read_bytes, read_text
from edictor.i18n import _
from edictor.progress import Progress, portion
from edictor.tagging.analysis import Analyser, load_analyser
from edictor.tagging.conllu_tagging import is_conllu, tag_conllu
from edictor.tagging.models import model_path
from edictor.tagging.whole_words import Splitter

_TOKEN = re.compile(r"(?:\S|(?<=\d)[\xa0\u202f](?=\d))+")  # a no-break space holds a number together
_LINES_AT_ONCE = 20_000  # keeps the guesses for a huge file out of memory


def add_arguments(parser: ArgumentParser) -> None:
    batch.add_arguments(parser)
    parser.add_argument(
        "--model", metavar="M", help=_("a shipped model's name, or a path (default: the profile's, else tycho)")
    )
    parser.add_argument(
        "--pretokenized", action="store_true", help=_("read a sentence a line, with spaces between the tokens")
    )
    parser.add_argument("--split", action="store_true", help=_("split contractions and clitics after tagging"))
    parser.add_argument("--retag", action="store_true", help=_("also replace the tags and lemmas that a person gave"))


def run(arguments: Namespace) -> int:
    if arguments.model:
        model_path(arguments.model)  # one error for a wrong name, not one for each input
    if arguments.pretokenized:
        return batch.run(arguments, partial(_tag_lines, arguments), folder_suffixes=[".txt"], joinable=True)
    return batch.run(arguments, partial(_tag_file, arguments), folder_suffixes=[".xml", ".conllu"])


def _tag_lines(arguments: Namespace, source: Path, _target: Path | None) -> bytes:
    text = read_text(source)
    lines = text.removesuffix("\n").split("\n") if text else []
    analyser, progress = load_analyser(arguments.model), terminal_progress()
    tagged = []
    for start in range(0, len(lines), _LINES_AT_ONCE):
        stage = portion(progress, start / len(lines), min((start + _LINES_AT_ONCE) / len(lines), 1))
        tagged += _tagged_lines(lines[start : start + _LINES_AT_ONCE], analyser, arguments.split, stage)
    progress(1)
    return "".join(tagged).encode()


def _tagged_lines(lines: list[str], analyser: Analyser, split: bool, progress: Progress) -> list[str]:
    sentences = [_TOKEN.findall(line) for line in lines]
    guesses = analyser.whole_word_tagger.tag([list(map(canonical, words)) for words in sentences], None, progress)
    # A treebank's features have a column of their own; a word/TAG file's tags come back as they were taught.
    shown = (lambda label: tag_and_features(label)[0]) if analyser.model.column else str
    splitter = Splitter(analyser.model.tagger.knows)
    tagged = []
    for words, found in zip(sentences, guesses, strict=True):
        pairs = [(word, shown(guess.tag)) for word, guess in zip(words, found, strict=True)]
        if split:
            pairs = [piece for pair in pairs for piece in splitter.split_tagged(*pair)]
        tagged.append(" ".join(map("/".join, pairs)) + "\n")
    return tagged


def _tag_file(arguments: Namespace, source: Path, target: Path | None) -> bytes:
    progress = terminal_progress()
    # Whatever the encoding, the first thing in an XML file is a bracket.
    if read_bytes(source)[:4096].lstrip(b"\xef\xbb\xbf\xfe\xff\0 \t\r\n").startswith(b"<"):
        content = _tag_document(arguments, source, target, progress)
    elif is_conllu(text := read_text(source)) or source.suffix.lower() == ".conllu":
        if arguments.split:
            raise EdictorError(_("CoNLL-U keeps its words, so --split cannot be used on it."), source)
        content = tag_conllu(text, source, load_analyser(arguments.model), progress).encode()
    else:
        cause = _(
            "it is not an E-Dictor document or CoNLL-U. For a sentence a line, add --pretokenized; "
            "for running text, use edictor convert first."
        )
        raise EdictorError(cause, source)
    progress(1)
    return content


def _tag_document(arguments: Namespace, source: Path, target: Path | None, progress: Progress) -> bytes:
    from edictor.formats.native import load, write_native
    from edictor.rules.tagging import tag_document

    document = load(source)
    tag_document(document, source, arguments.model, progress, overwrite=arguments.retag, split=arguments.split)
    return b"".join(write_native(document, target or source))
