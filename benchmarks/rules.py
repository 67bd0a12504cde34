"""Measures the shipped grammars and the starter correction rules.

python benchmarks/rules.py grammars [--data ../shared/data]
python benchmarks/rules.py corrections MODEL TEXT... [--rules FILE] [--data ../shared/data]

A TEXT is a word/TAG file or the name of a Tycho Brahe text (g_002). MODEL must not have been trained on it.
"""

import argparse
import time
from collections import Counter
from pathlib import Path

from edictor.files import read_text
from edictor.rules.compiler import load_grammar
from edictor.rules.engine import analyse
from edictor.rules.library import STARTER_CORRECTIONS
from edictor.rules.treebank import DEPREL, HEAD, UPOS, Treebank
from edictor.rules.words import Word, attributes
from edictor.tagging.corpus import read_corpus
from edictor.tagging.models import load_model
from edictor.tagging.tycho import read_texts

TEST_FILES = {"portuguese": "pt_bosque", "galician": "gl_treegal", "spanish": "es_gsd"}


def grammars(data: Path) -> None:
    print("grammar\twords\tUAS\tLAS\ttokens/s (CPU)")
    for name, treebank_name in TEST_FILES.items():
        path = data / "ud" / f"{treebank_name}-ud-test.conllu"
        treebank, grammar = Treebank(read_text(path), path), load_grammar(name)
        attributes.cache_clear()
        start = time.process_time()
        analyses = analyse(grammar, treebank.sentences)
        speed = sum(map(len, treebank.sentences)) / (time.process_time() - start)
        words = attached = labelled = 0
        for rows, analysis in zip(treebank.rows, analyses, strict=True):
            for row, link in zip(rows, analysis.links, strict=True):
                words += row[UPOS] != "PUNCT"
                if row[UPOS] != "PUNCT" and link and str(link.head + 1) == row[HEAD]:
                    attached += 1
                    labelled += link.relation.split(":")[0] == row[DEPREL].split(":")[0]
        print(f"{name}\t{words}\t{100 * attached / words:.2f}\t{100 * labelled / words:.2f}\t{speed:.0f}")


def corrections(data: Path, model: str, names: list[str], rules: str) -> None:
    files, grammar = [Path(name) for name in names if Path(name).is_file()], load_grammar(rules)
    texts = read_texts(data / "tycho") if len(files) < len(names) else {}
    gold = [sentence for name in names if Path(name) not in files for sentence in texts[name]]
    gold += read_corpus(files).sentences
    guesses = load_model(model).tagger.tag([sentence.words for sentence in gold])
    tagged = [[Word(w, g.tag) for w, g in zip(s.words, row, strict=True)] for s, row in zip(gold, guesses, strict=True)]
    fixed: Counter[int] = Counter()
    broken: Counter[int] = Counter()
    total = before = after = 0
    for sentence, words, analysis in zip(gold, tagged, analyse(grammar, tagged), strict=True):
        for correction in analysis.corrections:
            fixed[correction.rule.line] += correction.after.tag == sentence.tags[correction.position]
            broken[correction.rule.line] += correction.before.tag == sentence.tags[correction.position]
        for tag, old, new in zip(sentence.tags, words, analysis.words, strict=True):
            total, before, after = total + bool(tag), before + (old.tag == tag), after + (new.tag == tag)
    print("line\tfixed\tbroken\tnet")
    for line in (rule.line for rule in grammar.rules):
        print(f"{line}\t{fixed[line]}\t{broken[line]}\t{fixed[line] - broken[line]:+}")
    print(f"{total} tokens: {100 * before / total:.2f} -> {100 * after / total:.2f} ({after - before:+} tags)")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("what", choices=["grammars", "corrections"])
    parser.add_argument("model", nargs="?")
    parser.add_argument("texts", nargs="*")
    parser.add_argument("--rules", default=STARTER_CORRECTIONS)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    arguments = parser.parse_args()
    if arguments.what == "grammars":
        grammars(arguments.data)
    elif arguments.texts:
        corrections(arguments.data, arguments.model, arguments.texts, arguments.rules)
    else:
        parser.error("corrections needs a model and the names of texts")
