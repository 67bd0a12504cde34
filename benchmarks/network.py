"""The figures of docs/figures/network.md: python -m benchmarks.network PART

`split`, `left-out` and `adaptation` read the stages that `python -m training.build_models tycho` leaves in build/.
"""

import argparse
import time
import tracemalloc
from dataclasses import replace
from pathlib import Path

import numpy as np

from edictor.tagging.corpus import read_corpus
from edictor.tagging.evaluation import Evaluation
from edictor.tagging.models import load_model
from edictor.tagging.tycho import read_texts
from edictor.tagging.vlmm import Vlmm
from training.build_models import FIRST_STAGE, LEFT_OUT, SECOND_STAGE, SPLIT
from training.variation import segmented


def calibration_error(evaluation):
    """The gap between confidence and accuracy, in points, averaged over ten bins of confidence."""
    shares, right = np.array([(o.guess.probability, not o.wrong) for o in evaluation.outcomes]).T
    return 100 * np.abs(np.bincount(np.minimum(shares * 10, 9).astype(int), shares - right)).sum() / len(shares)


def report(name, tagger, gold):
    result = Evaluation(tagger, gold)
    scores = {"all": result.overall, "unknown": result.unknown, "que": result.of_word("que"), "a": result.of_word("a")}
    print(
        f"{name:24} {result.overall.total:7} tokens",
        *(f"{label} {score.accuracy:.2f}" for label, score in scores.items()),
        f"tenth {result.errors_in_doubtful_tenth:.1f} calibration {calibration_error(result):.2f}",
        flush=True,
    )


def split(_data):
    train, test = (read_corpus([SPLIT / f"{part}.txt"]).sentences for part in ("train", "test"))
    tagger = load_model(FIRST_STAGE).tagger
    report("VLMM alone", Vlmm.train(train), test)
    report("network alone", replace(tagger, tree_weight=0.0, temperature=1.0), test)
    report("network and tree", tagger, test)


def left_out(data):
    texts = read_texts(data / "tycho")
    seen = [s for name, text in texts.items() if name not in LEFT_OUT for s in text]
    second = load_model(SECOND_STAGE).tagger
    for label, tagger in (("VLMM", Vlmm.train(seen)), ("stage 1", load_model(FIRST_STAGE).tagger), ("stage 2", second)):
        for name in LEFT_OUT:
            report(f"{label}, {name}", tagger, texts[name])
    report("stage 2, m_010 segmented", second, [segmented(sentence) for sentence in texts["m_010"]])


def adaptation(data):
    texts, tagger = read_texts(data / "tycho"), load_model(SECOND_STAGE).tagger
    for name in LEFT_OUT:
        cut = np.cumsum([len(sentence.words) for sentence in texts[name]]).searchsorted(5000, "right")
        start = time.process_time()
        adapted = tagger.adapted(texts[name][:cut])
        seconds = time.process_time() - start
        before, after = (Evaluation(each, texts[name][cut:]).overall.errors for each in (tagger, adapted))
        print(
            f"{name}: {before} -> {after} errors, {100 * (1 - after / before):.1f}% fewer, {seconds:.1f} s", flush=True
        )


def mending(data):
    """In each sentence with several errors, fixes the first, and counts the errors among the other words."""
    texts, tagger = read_texts(data / "tycho"), load_model(SECOND_STAGE).tagger
    gold = [sentence for name in LEFT_OUT for sentence in texts[name][::4]]

    def errors(fixed=None):
        guesses = tagger.tag([sentence.words for sentence in gold], fixed)
        return [
            [at for at, tag in enumerate(sentence.tags) if tag and tag != row[at].tag]
            for sentence, row in zip(gold, guesses, strict=True)
        ]

    before = errors()
    pairs = list(zip(gold, before, strict=True))
    after = errors([[tag if at in wrong[:1] else None for at, tag in enumerate(s.tags)] for s, wrong in pairs])
    for label, reach in (("next to the fixed tag", 1), ("anywhere in its sentence", np.inf)):
        counts = [
            sum(
                0 < abs(at - first[0]) <= reach
                for first, wrong in zip(before, rows, strict=True)
                if first
                for at in wrong
            )
            for rows in (before, after)
        ]
        print(f"errors {label}: {counts[0]} -> {counts[1]}")


def speed(_data):
    start = time.process_time()
    tagger = load_model("tycho").tagger
    print(f"loading: {time.process_time() - start:.2f} s")
    text = [sentence.words for sentence in read_corpus([SPLIT / "test.txt"]).sentences]
    start = time.process_time()
    tagger.tag(text)
    print(f"{sum(map(len, text)) / (time.process_time() - start):.0f} tokens a second")
    start = time.process_time()
    tagger.tag([[word for words in text[:1000] for word in words][:5000]])
    print(f"one sentence of 5,000 tokens: {time.process_time() - start:.2f} s")


def memory(_data):
    tagger = load_model("tycho").tagger
    text = [sentence.words for sentence in read_corpus([SPLIT / "test.txt"]).sentences] * 2
    tracemalloc.start()
    tagger.tag(text)
    print(f"{sum(map(len, text))} tokens: {tracemalloc.get_traced_memory()[1] / 1e6:.0f} MB at the peak")


def treebanks(data):
    for name, treebank in (("bosque", "pt_bosque"), ("treegal", "gl_treegal"), ("treegal-xpos", "gl_treegal")):
        model = load_model(name)
        gold = read_corpus([data / "ud" / f"{treebank}-ud-test.conllu"], model.column).sentences
        result = Evaluation(model.tagger, gold)
        first = np.mean([o.gold.split("|")[0] == o.guess.tag.split("|")[0] for o in result.outcomes])
        found = [
            lemma.lower()
            for sentence, guesses in zip(gold, result.guesses, strict=True)
            for lemma in model.lemmatiser.lemmatise(sentence.words, [guess.tag for guess in guesses])
        ]
        lemmas = np.mean(np.array(found) == [lemma.lower() for sentence in gold for lemma in sentence.lemmas])
        print(
            f"{name}: tag {100 * first:.2f}, with features {result.overall.accuracy:.2f}, lemma {100 * lemmas:.2f},",
            f"calibration {calibration_error(result):.2f}",
        )


PARTS = {
    part.__name__.replace("_", "-"): part for part in (split, left_out, adaptation, mending, speed, memory, treebanks)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="+", choices=PARTS)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    arguments = parser.parse_args()
    for part in arguments.parts:
        PARTS[part](arguments.data)
