"""Lemmas, whole contractions, raw text, and the cost of revising tags.

python -m benchmarks.morphology [lemmas] [spellings] [revision] [window] [--data FOLDER]
"""

import argparse
import os
import tempfile
import time
from collections import Counter
from pathlib import Path

from edictor.document.document import Document
from edictor.document.parts import Tag
from edictor.document.profile import tycho_profile
from edictor.document.tagsets import tag_parts
from edictor.document.text import Text
from edictor.files import read_text
from edictor.tagging.analysis import Analyser, load_analyser
from edictor.tagging.corpus import read_corpus
from edictor.tagging.models import Model, load_model
from edictor.tagging.raw_evaluation import evaluate_raw, lemma_tally, written_sentences
from edictor.tagging.revision import DOUBTFUL_BELOW, completions
from edictor.tagging.tycho import read_texts
from edictor.tagging.vlmm import Vlmm
from edictor.transcription.structuring import structure


def lemmas(data: Path) -> None:
    for name, treebank in (("bosque", "pt_bosque"), ("treegal", "gl_treegal")):
        analyser, path = load_analyser(name), data / "ud" / f"{treebank}-ud-test.conllu"
        gold = read_corpus([path], analyser.model.column).sentences
        predicted = [[guess.tag for guess in row] for row in analyser.model.tagger.tag([s.words for s in gold])]
        print(name)
        for kind, tags in (("predicted", predicted), ("gold", [sentence.tags for sentence in gold])):
            print(f"  lemmas, {kind} tags: {lemma_tally(analyser, gold, tags).accuracy:.2f}")
        written = written_sentences(gold, [path])
        analyses = analyser.analyse([[token.form for token in sentence] for sentence in written])
        sizes = Counter(
            (len(token.words) > 1, len(token.words) == len(tag_parts(analysis.tag)))
            for sentence, found in zip(written, analyses, strict=True)
            for token, analysis in zip(sentence, found, strict=True)
        )
        total = sizes[True, True] + sizes[True, False]
        print(f"  contractions found: {sizes[True, True]} of {total}; other words split: {sizes[False, False]}")
        scores = evaluate_raw(analyser, written)
        for level, tallies in (("full", scores.full), ("coarse", scores.coarse)):
            print(f"  raw text, {level}:", *(f"{method} {tally.accuracy:.2f}" for method, tally in tallies.items()))


def old_spellings(data: Path) -> None:
    """No historical text has gold lemmas: this asks whether an old spelling gets the lemma of its modern form."""
    analyser, sentences = load_analyser("tycho-vlmm"), []
    for path in sorted((data / "post-scriptum").glob("*.dev.txt")):
        for block in read_text(path).split("\n\n"):
            pairs = [line.split("\t") for line in block.split("\n")]
            sentences.append([pair for pair in pairs if len(pair) == 2 and all(pair) and " " not in "".join(pair)])
    analyses = analyser.analyse([[modern for _old, modern in pairs] for pairs in sentences])
    same = [
        analyser.lemma(old, analysis.tag).lower() == analysis.lemma.lower()
        for pairs, found in zip(sentences, analyses, strict=True)
        for (old, modern), analysis in zip(pairs, found, strict=True)
        if old.lower() != modern.lower() and modern[0].isalpha() and analysis.tag not in ("NPR", "NPR-P")
    ]
    print(f"{sum(same) / len(same):.1%} of {len(same)} words in an old spelling get their modern form's lemma")


def revision(data: Path, model: Path | None, left_out: list[str]) -> None:
    """An annotator who never errs visits each doubtful tag, and takes a numbered tag or types the shortest prefix."""
    texts, tagset = read_texts(data / "tycho"), tycho_profile().tagset
    seen = [sentence for name, sentences in texts.items() if name not in left_out for sentence in sentences]
    analyser = Analyser(load_model(model) if model else Model(Vlmm.train(seen)))
    gold = [sentence for name in left_out for sentence in texts[name]]
    counts: Counter[str] = Counter()
    for sentence, analyses in zip(gold, analyser.analyse([sentence.words for sentence in gold]), strict=True):
        for right, analysis in (pair for pair in zip(sentence.tags, analyses, strict=True) if pair[0]):
            offered = [analysis.tag, *(tag for tag, _share in analysis.alternatives)]
            counts.update(tokens=1, errors=analysis.tag != right)
            if analysis.probability < DOUBTFUL_BELOW:
                keys = 1 if right in offered else _letters(right, tagset, offered) + 1
                counts.update(stops=1, keys=keys, one_key=keys == 1, mended=analysis.tag != right)
    tokens, errors, stops = counts["tokens"], counts["errors"], counts["stops"]
    print(f"{tokens} tokens, {stops / tokens:.1%} doubtful, holding {counts['mended'] / errors:.1%} of the errors")
    print(f"{counts['one_key'] / stops:.1%} of the stops take one key; {counts['keys'] / stops:.2f} keys a stop")
    print(f"accuracy {1 - errors / tokens:.2%} before, {1 - (errors - counts['mended']) / tokens:.2%} after")


def _letters(tag: str, tagset: tuple[str, ...], offered: list[str]) -> int:
    bare = tag.translate(str.maketrans("", "", "-+!"))
    return next((n for n in range(1, len(bare)) if completions(bare[:n], tagset, offered)[:1] == [tag]), len(bare))


def window() -> None:
    """From a key to the painted result, in CPU time of the interface thread."""
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from edictor.gui.window import Window

    application, profile = QApplication([]), tycho_profile()
    doubtful, sure = Tag("D-F", 0.6, (("P", 0.3),), lemma="o", lemma_by_machine=True), Tag("N", 0.99)
    for size in (50_000, 500_000):
        plain = structure("O rei mandou a carta para o porto hoje. " * (size // 10), profile).tokens
        text = Text(token.with_tag(0, doubtful if token.original == "a" else sure) for token in plain)
        frame = Window()
        frame.resize(1366, 768)
        frame.show()
        frame.files.show(Document([text], profile))
        frame.show_tab("morphology")
        tab = frame.tabs["morphology"]
        tab.tagging.prepare().thread.join()
        while not tab.panel.tally.label.text():
            application.processEvents()
        QTest.keyClick(tab.view, Qt.Key.Key_Tab)
        for label, key in (("a numbered tag", Qt.Key.Key_2), ("Enter", Qt.Key.Key_Return)):
            times = []
            for _ in range(300):
                start = time.thread_time()
                QTest.keyClick(tab.view, key)
                application.processEvents()
                times.append(1000 * (time.thread_time() - start))
            times.sort()
            print(f"{size} tokens, {label}: median {times[150]:.1f} ms, 95th percentile {times[285]:.1f} ms")
        frame.files.show(None)
        frame.close()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["lemmas", "spellings", "revision", "window"])
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--model", type=Path, help="one that has not seen the texts left out (default: a new VLMM)")
    parser.add_argument(
        "--left-out", nargs="+", default=["g_004", "m_010", "p_001", "va_002"], help="the texts to revise"
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as home:
        os.environ["EDICTOR_HOME"] = home
        if "lemmas" in arguments.parts:
            lemmas(arguments.data)
        if "spellings" in arguments.parts:
            old_spellings(arguments.data)
        if "revision" in arguments.parts:
            revision(arguments.data, arguments.model, arguments.left_out)
        if "window" in arguments.parts:
            window()
