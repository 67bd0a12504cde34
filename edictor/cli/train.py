"""`edictor train`: a new tagging model from tagged text, or an old one adapted to it."""

import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from edictor.cli.batch import expand
from edictor.errors import EdictorError
from edictor.i18n import _, number, plural
from edictor.progress import Progress, silent
from edictor.tagging.auto import BUDGET, Report
from edictor.tagging.corpus import COLUMNS, SUFFIXES, Corpus, read_corpus, read_word_list, segmented
from edictor.tagging.engines import AUTO, ENGINES
from edictor.tagging.models import SUFFIX, load_model, read_notice, save_model
from edictor.tagging.training import train_model


def add_corpus_arguments(parser: ArgumentParser, metavar: str) -> None:
    kinds = _("word/TAG files, CoNLL-U files, E-Dictor documents, or folders of them")
    parser.add_argument("inputs", nargs="+", type=Path, metavar=metavar, help=kinds)
    parser.add_argument(
        "--column", choices=COLUMNS, help=_("the tags to take from CoNLL-U (default: the model's, or upos+feats)")
    )
    parser.add_argument(
        "--segmented", action="store_true", help=_("first split contractions and clitics: da/P+D-F as de/P a/D-F")
    )


def given_corpus(arguments: Namespace, model_column: str) -> Corpus:
    corpus = read_corpus(expand(arguments.inputs, SUFFIXES), arguments.column or model_column)
    return corpus._replace(sentences=segmented(corpus.sentences)) if arguments.segmented else corpus


def terminal_progress() -> Progress:
    """A percentage that rewrites itself on stderr, if somebody is there to watch it."""

    def show(done: float) -> None:
        print(f"{done:4.0%}" if done < 1 else "    ", end="\r", file=sys.stderr, flush=True)

    return show if sys.stderr.isatty() else silent


def add_arguments(parser: ArgumentParser) -> None:
    add_corpus_arguments(parser, "CORPUS")
    add = parser.add_argument
    add("-o", "--output", required=True, type=Path, metavar="MODEL", help=_("the model file to write"))
    add("--engine", choices=[AUTO, *ENGINES], help=_("the method (default: auto, which keeps the best that it tries)"))
    add("--from", dest="base", metavar="MODEL", help=_("adapt this model, given by name or path"))
    add("--seconds", type=float, metavar="N", help=_("auto: the time for trying engines (default: {n:g})", n=BUDGET))
    add("--cut", type=float, metavar="K", help=_("vlmm: the cut value; a larger one keeps fewer contexts"))
    add(
        "--right-word",
        action="append",
        metavar="WORD",
        help=_("vlmm-right: a word that is to use its right context; may be repeated"),
    )
    add("--word-list", action="append", type=Path, metavar="FILE", help=_("memory: words that always take one tag"))


def run(arguments: Namespace) -> int:
    settings = _settings(arguments)
    _check_output(arguments.output)
    base = load_model(arguments.base) if arguments.base else None
    corpus = given_corpus(arguments, base.column if base else "")
    seconds = BUDGET if arguments.seconds is None else arguments.seconds
    engine = arguments.engine or AUTO
    model, report = train_model(corpus, engine, base, terminal_progress(), seconds=seconds, settings=settings)
    save_model(model, arguments.output)
    print("\n".join([*_findings(report), f"{arguments.output}: {model.description}"]))
    return 0


def _settings(arguments: Namespace) -> dict[str, Any]:
    if arguments.base and arguments.engine:
        raise EdictorError(_("An adapted model keeps its engine: give --from or --engine, not both."))
    engine = "" if arguments.base else arguments.engine or AUTO
    for flag, owner in (("seconds", AUTO), ("cut", "vlmm"), ("right-word", "vlmm-right"), ("word-list", "memory")):
        value = getattr(arguments, flag.replace("-", "_"))
        if value is not None and engine != owner:
            raise EdictorError(_("--{flag} is only for --engine {engine}.", flag=flag, engine=owner))
        if isinstance(value, float) and not 0 <= value < float("inf"):
            raise EdictorError(_("--{flag} must be a number, 0 or more.", flag=flag))
    listed = read_word_list(arguments.word_list) if arguments.word_list else None
    given = {"cut": arguments.cut, "words": arguments.right_word, "listed": listed}
    return {name: value for name, value in given.items() if value is not None}


def _check_output(path: Path) -> None:
    """Before the long work, and so that a slip in -o cannot replace a corpus or a document."""
    if path.is_dir():
        raise EdictorError(_("it is a folder. Give -o the name of a model file."), path)
    if not path.parent.is_dir() or not os.access(path.parent, os.W_OK):
        raise EdictorError(_("its folder does not exist or cannot be written to."), path)
    if path.is_file() and path.stat().st_size and path.suffix != SUFFIX:
        try:
            read_notice(path)
        except EdictorError:
            raise EdictorError(_("it exists and is not a model, so it was not replaced."), path) from None


def _findings(report: Report) -> list[str]:
    if report.accuracy is None:
        return [_("No text was held out. To measure the model, run edictor evaluate on other text.")]

    def row(label: str, accuracy: float) -> str:
        return f"  {label:<24}{number(accuracy, 2):>7}%"

    lines = [plural("Accuracy on {count} held-out token:", "Accuracy on {count} held-out tokens:", report.held_out)]
    if report.before is not None:
        lines += [row(_("before adapting"), report.before), row(_("after adapting"), report.accuracy)]
    lines += [row(name, accuracy) for name, accuracy in report.engines]
    if len(report.chosen) > 1:
        lines.append(row(_("the vote"), report.accuracy))
    if len(report.engines) > 1:
        lines.append(_("Kept: {engines}", engines=" + ".join(report.chosen)))
    if report.curve:
        lines.append(_("Learning curve, by number of training tokens:"))
        lines += [row(number(tokens), accuracy) for tokens, accuracy in report.curve]
    return lines
