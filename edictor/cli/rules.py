"""`edictor rules`: correction rules, dependency grammars and patterns, in batch."""

import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from functools import cache, partial
from pathlib import Path

from edictor.cli import batch
from edictor.errors import EdictorError
from edictor.files import decode, read_bytes
from edictor.formats.native import read_native, write_native
from edictor.i18n import _, number
from edictor.rules.compiler import load_grammar
from edictor.rules.documents import edit_of, known_tags, passage, stored_analyses
from edictor.rules.engine import Analysis, analyse
from edictor.rules.findings import try_out
from edictor.rules.grammar import Grammar
from edictor.rules.library import shipped_names
from edictor.rules.syntax import UnknownTag
from edictor.rules.treebank import Treebank
from edictor.rules.triples import triples_text
from edictor.rules.words import Word
from edictor.tagging.conllu_tagging import is_conllu


def add_arguments(parser: ArgumentParser) -> None:
    names = ", ".join(shipped_names())
    parser.add_argument("rules", metavar="RULES", help=_("a file of rules, or one of: {names}", names=names))
    batch.add_arguments(parser, "DOC")
    report = parser.add_mutually_exclusive_group()
    report.add_argument("--triples", action="store_true", help=_("write the dependencies as triples"))
    report.add_argument("--list", action="store_true", help=_("only list what the rules would do, in context"))


def run(arguments: Namespace) -> int:
    _compiled.cache_clear()
    listing = arguments.list
    with suppress(UnknownTag):  # it is for each input to say whether it has that tag
        grammar = _compiled(arguments.rules)
        if not (grammar.blocks or grammar.searches):
            raise EdictorError(_("it holds no rules."), arguments.rules)
        listing = listing or bool(grammar.searches)
    suffix = ".tsv" if listing else ".txt" if arguments.triples else ""
    work = partial(_work, arguments.rules, listing, arguments.triples)
    return batch.run(arguments, work, suffix, folder_suffixes=(".xml", ".conllu"), joinable=bool(suffix))


_compiled = cache(load_grammar)


def _grammar(name: str, tags: Callable[[], Collection[str]]) -> Grammar:
    try:
        return _compiled(name)
    except UnknownTag:
        return _compiled(name, frozenset(tags()))


def _work(name: str, listing: bool, triples: bool, source: Path, target: Path | None) -> bytes:
    data = read_bytes(source)
    if not data[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"<"):
        return _on_treebank(name, listing, triples, decode(data, source).text, source).encode()
    document = read_native(data, source)
    grammar = _grammar(name, partial(known_tags, document))
    passages = [passage(text, document.profile) for text in document.texts]
    sentences = [sentence for each in passages for sentence in each.sentences]
    if listing or grammar.searches:
        return _listing(grammar, sentences, source).encode()
    analyses = _analysed(grammar, sentences, source)
    if triples and grammar.parses:
        return triples_text(analyses).encode()
    remaining = iter(analyses)
    for each in passages:
        document.apply(edit_of(each, [next(remaining) for _sentence in each.sentences], grammar.parses))
    if triples:
        stored = (stored_analyses(passage(text, document.profile)) for text in document.texts)
        return "".join(map(triples_text, stored)).encode()
    return b"".join(write_native(document, target or source))


def _on_treebank(name: str, listing: bool, triples: bool, text: str, source: Path) -> str:
    if not is_conllu(text):
        raise EdictorError(_("it is neither an E-Dictor document nor CoNLL-U. Convert it with edictor convert."))
    treebank = Treebank(text, source)
    grammar = _grammar(name, lambda: {word.tag for sentence in treebank.sentences for word in sentence})
    if listing or grammar.searches:
        return _listing(grammar, treebank.sentences, source)
    if triples and not grammar.parses:
        raise EdictorError(_("it holds no dependency rules."), name)
    analyses = _analysed(grammar, treebank.sentences, source)
    return triples_text(analyses) if triples else treebank.text(analyses, grammar.parses)


def _analysed(grammar: Grammar, sentences: Sequence[Sequence[Word]], source: Path) -> list[Analysis]:
    if grammar.parses and not any(word.tag for sentence in sentences for word in sentence):
        raise EdictorError(_("it has no tags, which a grammar needs. Tag it first with edictor tag."), source)
    analyses = analyse(grammar, sentences)
    counts: Counter[str] = Counter()
    for each in analyses:
        counts.update(changed=len(each.corrections), kept=len(each.disagreements), words=len(each.words))
        counts["attached"] += sum(link is not None for link in each.links)
    numbers = {key: number(counts[key]) for key in ("changed", "kept", "words", "attached")}
    if grammar.corrects:
        report = _("corrections: {changed}; confirmed tags left alone: {kept}", **numbers)
        print(f"{source}: {report}", file=sys.stderr)
    if grammar.parses:
        print(f"{source}: {_('words with a head: {attached} of {words}', **numbers)}", file=sys.stderr)
    return analyses


def _listing(grammar: Grammar, sentences: Sequence[Sequence[Word]], source: Path) -> str:
    """File, sentence, kind, left context, words, right context and outcome, between tabs."""
    rows = (
        (source.name, str(each.sentence + 1), each.kind, *each.in_context(sentences[each.sentence]), each.outcome)
        for each in try_out(grammar, sentences)[0]
    )
    return "".join("\t".join(row) + "\n" for row in rows)
